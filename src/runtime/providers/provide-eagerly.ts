import { inject, InjectionToken, Injector, type Provider } from '@angular/core';
import { noop } from 'rxjs';
import { DELIVERY, injectDelivery } from '../delivery/inject-delivery';
import { provideInTwoSteps } from '../../signals/provide-in-two-steps';
import { getMovedSlices } from '../state/inject-moved-slices';
import { createEagerStores, type EagerStore } from './create-eager-stores';
import { holdBackActions } from './hold-back-actions';
import { holdBackSelections } from './hold-back-selections';
import { keepUnclaimedState } from './keep-unclaimed-state';
import { runAfterInitializers, runEarlySetUps } from './provide-early';

const EAGER_STORES = /* @__PURE__ */ new InjectionToken<EagerStore[]>('');
const END_START_UP = /* @__PURE__ */ new InjectionToken<() => void>('');

/**
 * Creates a store before the injector's effects start, because they may select its mirror as they
 * subscribe. What the store does in that time is held back for the parts that come later.
 */
export function provideEagerly(store: EagerStore): Provider {
  return [
    { provide: EAGER_STORES, multi: true, useValue: store },
    { provide: END_START_UP, useFactory: startEagerStores },
    provideInTwoSteps(() => {
      const end = inject(END_START_UP);
      return () => runAfterInitializers(end);
    }),
  ];
}

/** Returns the function that ends start-up, which may be called again. */
function startEagerStores(): () => void {
  const stores = inject(EAGER_STORES);
  const delivery = injectDelivery(stores[0].caller);
  const slices = getMovedSlices(delivery);
  const isRoot = inject(DELIVERY, { self: true, optional: true });

  runEarlySetUps();
  const dropUnclaimedState = isRoot ? keepUnclaimedState(slices) : noop;
  // A store may read classic slices as it starts.
  delivery.store.addSlices();

  const actions = holdBackActions(slices);
  const selections = holdBackSelections(slices);
  function end(): void {
    selections.release();
    actions.release();
  }

  try {
    createEagerStores(slices, inject(Injector), stores);
  } catch (error) {
    // The app outlives a lazy route that fails.
    end();
    throw error;
  } finally {
    dropUnclaimedState();
    selections.stopHolding();
    actions.stopHolding();
  }
  return end;
}
