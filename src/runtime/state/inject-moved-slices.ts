import { inject, runInInjectionContext } from '@angular/core';
import { ReducerManager } from '@ngrx/store';
import type { Delivery } from '../delivery/delivery-models';
import { DELIVERY, injectDelivery } from '../delivery/inject-delivery';
import { createMovedSlices, type MovedSlices } from './create-moved-slices';
import { DETACHED } from './detached';

const slicesByApp = /* @__PURE__ */ new WeakMap<Delivery, MovedSlices>();

export function getMovedSlices(delivery: Delivery): MovedSlices {
  const slices =
    slicesByApp.get(delivery) ??
    runInInjectionContext(delivery.injector, () => createMovedSlices(delivery));
  slicesByApp.set(delivery, slices);
  return slices;
}

/** Returns nothing in a test that needs no bridge. `caller` names the public function that asks. */
export function injectMovedSlices(caller: { readonly name: string }): MovedSlices | undefined {
  const needsNoBridge =
    inject(DETACHED, { optional: true }) ||
    (!inject(DELIVERY, { optional: true }) && isStoreMocked());
  return needsNoBridge ? undefined : getMovedSlices(injectDelivery(caller));
}

/** Whether this is a test's mock of a SignalStore, and that test has a Store, real or mock. */
export function isMockBesideStore(): boolean {
  return (
    inject(DETACHED, { optional: true }) === 'mock' && !!inject(ReducerManager, { optional: true })
  );
}

/** A mock Store keeps no reducers. */
export function isStoreMocked(): boolean {
  const reducers = inject(ReducerManager, { optional: true });
  return !!reducers && !reducers.currentReducers;
}
