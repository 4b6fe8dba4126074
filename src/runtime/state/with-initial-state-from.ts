import { inject, type Signal, untracked } from '@angular/core';
import { type EmptyFeatureResult, type SignalStoreFeature } from '@ngrx/signals';
import { Store } from '@ngrx/store';
import { bridgeError } from '../bridge-error';
import type { Delivery } from '../delivery/delivery-models';
import { DELIVERY } from '../delivery/inject-delivery';
import { observe } from '../delivery/observe';
import { turnsAhead } from '../delivery/turns-ahead';
import { assertFunction } from '../diagnostics/dev-checks/assert-arguments';
import { findChanges, isSlice, type Slice, toPatch } from './slice';
import { attachStoreState, type StoreState } from './store-state';

/**
 * Starts a store from the current value of a classic slice, for a store that is created after
 * messages have been dispatched. It sets the state keys that the store has, and adds the others.
 *
 * @example
 * ```ts
 * const CartStore = signalStore(withInitialStateFrom(selectCartState), withReducer(…));
 * ```
 */
export function withInitialStateFrom<State extends object>(
  selector: (state: never) => State,
): SignalStoreFeature<EmptyFeatureResult, { state: State; props: {}; methods: {} }>;
export function withInitialStateFrom(selector: (state: never) => object): SignalStoreFeature {
  if (typeof ngDevMode !== 'undefined' && ngDevMode) {
    assertFunction('the selector of withInitialStateFrom()', selector);
  }

  return (input) => {
    const selected = inject<Store<never>>(Store).selectSignal(selector) as Signal<Slice>;
    const slice = untracked(selected);
    if (!isSlice(slice)) {
      throw bridgeError(
        typeof ngDevMode !== 'undefined' && ngDevMode
          ? 'the selector of withInitialStateFrom() did not return a state object. Provide the slice before the ' +
              'store is created, and wrap an array or a primitive: (state) => ({ items: selectItems(state) }).'
          : 'no slice',
      );
    }

    const [attached, source] = attachStoreState(input);
    const store = source.extend(attached, slice);
    for (const key in slice) source.sliceKeys.add(key);
    source.blank = { ...slice, ...source.blank };
    source.write({ ...source.read(), ...slice });

    const delivery = inject(DELIVERY, { optional: true });
    if (delivery && turnsAhead(delivery).length) catchUp(delivery, source, selected);
    return store;
  };
}

/** The store has missed events whose actions are still queued, so it follows the slice until then. */
function catchUp(delivery: Delivery, source: StoreState, selected: () => Slice): void {
  let previous = untracked(selected);
  const stop = observe(delivery, {
    settled() {
      if (!turnsAhead(delivery).length) stop();

      try {
        const next = selected();
        source.patch(findChanges(previous, toPatch(previous, next)));
        previous = next;
      } catch (error) {
        delivery.report(error as Error);
      }
    },
  });
}
