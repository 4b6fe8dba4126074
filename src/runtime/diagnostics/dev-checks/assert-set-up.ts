import { inject, InjectionToken } from '@angular/core';
import { Dispatcher } from '@ngrx/signals/events';
import { ActionsSubject } from '@ngrx/store';
import { bridgeError } from '../../bridge-error';
import { DELIVERY } from '../../delivery/inject-delivery';
import type { BridgeLinks } from '../../links/link-models';
import { LINK_LEDGER } from './link-ledger';

/** Has one entry for each `provideStoreEventsBridge()` in an injector. */
export const BRIDGE_CALLS = /* @__PURE__ */ new InjectionToken<readonly unknown[]>('');

export function assertSetUp(links: BridgeLinks): void {
  const useLinks =
    'Call provideStoreEventsBridge() once, beside provideStore(), and provideBridgeLinks() elsewhere.';

  if (
    inject(BRIDGE_CALLS, { optional: true })?.[1] ||
    inject(DELIVERY, { skipSelf: true, optional: true })
  ) {
    throw bridgeError(`the bridge is provided twice. ${useLinks}`);
  }
  if (!inject(ActionsSubject, { optional: true })) {
    throw bridgeError(
      'there is no Store. Add provideStore() or StoreModule.forRoot() to the root providers.',
    );
  }
  if (!inject(ActionsSubject, { self: true, optional: true })) {
    throw bridgeError(`the bridge is provided below the root. ${useLinks}`);
  }

  const dispatcher = inject(Dispatcher);
  if (
    !(dispatcher instanceof Dispatcher) ||
    dispatcher === inject(Dispatcher, { skipSelf: true, optional: true })
  ) {
    throw bridgeError(
      "a later provider replaces the app's Dispatcher with a stand-in or with the platform's, which " +
        'other apps share. Remove that provider, or use provideDispatcher() or a subclass of Dispatcher.',
    );
  }

  inject(LINK_LEDGER).enter('provideStoreEventsBridge', links);
}

export function assertFeatures(caller: string, features: readonly unknown[]): void {
  const index = features.findIndex((feature) => !('ɵproviders' in Object(feature)));
  if (index >= 0) {
    throw bridgeError(
      `argument ${index + 2} of ${caller}() is not a feature such as withEagerStores(). ` +
        'All links go into the array in the first argument.',
    );
  }
}

export function assertStores(caller: string, stores: readonly unknown[]): void {
  const index = stores.findIndex(
    (store) => typeof store !== 'function' && !(store instanceof InjectionToken),
  );
  if (index >= 0) {
    throw bridgeError(
      `store ${index + 1} of ${caller}() is not a class or a token. If it is undefined, look for a circular import.`,
    );
  }
}
