import { type EnvironmentProviders, provideEnvironmentInitializer } from '@angular/core';
import { type HandlerStores, startHandlers } from './start-handlers';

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
