import { inject, InjectionToken, type ProviderToken } from '@angular/core';
import { CLASSIC_STORE } from './event-queue';

/** Stores with event handlers, and lists of them. */
export type HandlerStores = readonly (ProviderToken<unknown> | readonly ProviderToken<unknown>[])[];

export const ROOT_HANDLERS = /* @__PURE__ */ new InjectionToken<HandlerStores[]>('');
export const FEATURE_HANDLERS = /* @__PURE__ */ new InjectionToken<HandlerStores[]>('');

export function startHandlers(stores: HandlerStores): void {
  inject(CLASSIC_STORE, { optional: true })?.addSlices();
  for (const store of stores.flat()) inject(store);
}

/** Starts all that the current injector's modules have listed under the token. */
export function startListedHandlers(token: InjectionToken<HandlerStores[]>): void {
  inject(token, { self: true, optional: true })?.forEach(startHandlers);
}
