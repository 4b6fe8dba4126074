import { type EnvironmentProviders, inject, makeEnvironmentProviders } from '@angular/core';
import { Dispatcher } from '@ngrx/signals/events';
import { META_REDUCERS } from '@ngrx/store';
import { createBridgedStore } from '../delivery/create-bridged-store';
import { createDelivery } from '../delivery/create-delivery';
import { DELIVERY } from '../delivery/inject-delivery';
import { assertFeatures, assertSetUp, BRIDGE_CALLS } from '../diagnostics/dev-checks/assert-set-up';
import { startDevChecks } from '../diagnostics/dev-checks/start-dev-checks';
import type { BridgeLinks } from '../links/link-models';
import type { BridgeFeature } from './bridge-feature';
import { CLASSIC_STORE } from '../../signals/event-queue';
import { provideInTwoSteps } from '../../signals/provide-in-two-steps';

/**
 * Connects the Store and the events `Dispatcher`. Provide it once, anywhere among the root providers.
 *
 * @example
 * ```ts
 * providers: [
 *   provideStore(),
 *   provideStoreEventsBridge([authEvents, cartEvents], withEagerStores(CartStore)),
 * ];
 * ```
 */
export function provideStoreEventsBridge(
  links: BridgeLinks = [],
  ...features: BridgeFeature[]
): EnvironmentProviders {
  if (typeof ngDevMode !== 'undefined' && ngDevMode) {
    assertFeatures('provideStoreEventsBridge', features);
  }

  return makeEnvironmentProviders([
    // NgRx's Dispatcher belongs to the platform. With one of its own, an app bridges only its events.
    Dispatcher,
    { provide: CLASSIC_STORE, useFactory: createBridgedStore },
    {
      provide: DELIVERY,
      useFactory: () => {
        if (typeof ngDevMode !== 'undefined' && ngDevMode) assertSetUp(links);
        const delivery = createDelivery();
        delivery.links.add(links);
        if (typeof ngDevMode !== 'undefined' && ngDevMode) startDevChecks(delivery);
        return delivery;
      },
    },
    { provide: META_REDUCERS, multi: true, useFactory: () => inject(DELIVERY).metaReducer() },
    provideInTwoSteps(() => inject(DELIVERY).store.get),
    typeof ngDevMode !== 'undefined' && ngDevMode
      ? { provide: BRIDGE_CALLS, multi: true, useValue: true }
      : [],
    features.map((feature) => feature.ɵproviders),
  ]);
}
