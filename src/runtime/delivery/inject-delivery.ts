import { inject, InjectionToken } from '@angular/core';
import { bridgeError } from '../bridge-error';
import type { Delivery } from './delivery-models';

export const DELIVERY = /* @__PURE__ */ new InjectionToken<Delivery>(
  typeof ngDevMode !== 'undefined' && ngDevMode ? 'provideStoreEventsBridge()' : '',
);

/** `caller` names the public function that needs the bridge. */
export function injectDelivery(caller: { readonly name: string }): Delivery {
  if (typeof ngDevMode !== 'undefined' && ngDevMode && !inject(DELIVERY, { optional: true })) {
    throw bridgeError(
      `${caller.name}() needs the bridge. Add provideStoreEventsBridge() to the root providers.`,
    );
  }
  return inject(DELIVERY);
}
