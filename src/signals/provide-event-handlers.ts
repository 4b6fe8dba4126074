import {
  type EnvironmentProviders,
  inject,
  provideEnvironmentInitializer,
  type ProviderToken,
} from '@angular/core';
import { CLASSIC_STORE } from './event-queue';

/** Stores with event handlers, and lists of them. */
export type HandlerStores = readonly (ProviderToken<object> | readonly ProviderToken<object>[])[];

/**
 * Takes the place of `provideEffects`: creates stores, and so subscribes their handlers, at this
 * point of the injector's start-up. The stores have to be provided, as with `providedIn: 'root'`.
 *
 * @example
 * ```ts
 * providers: [provideEventQueue(), provideEventHandlers(AuthHandlers, CartHandlers)];
 * ```
 */
export function provideEventHandlers(...stores: HandlerStores): EnvironmentProviders {
  return provideEnvironmentInitializer(() => startHandlers(stores));
}

export function startHandlers(stores: HandlerStores): void {
  inject(CLASSIC_STORE, { optional: true })?.addSlices();
  for (const store of stores.flat()) inject(store);
}
