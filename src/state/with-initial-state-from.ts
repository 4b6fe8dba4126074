import { inject, untracked } from '@angular/core';
import { type EmptyFeatureResult, patchState, type SignalStoreFeature } from '@ngrx/signals';
import { Store } from '@ngrx/store';
import { bridgeError } from '../bridge-error';
import { assertFunction } from '../dev-checks/assert-function';
import { addMissingState, isSlice } from './slice';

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

  return (store) => {
    const slice = untracked(inject<Store<never>>(Store).selectSignal(selector));
    if (!isSlice(slice)) {
      throw bridgeError(
        typeof ngDevMode !== 'undefined' && ngDevMode
          ? 'the selector of withInitialStateFrom() did not return a state object. Provide the slice before the ' +
              'store is created, and wrap an array or a primitive: (state) => ({ items: selectItems(state) }).'
          : 'no slice',
      );
    }

    const extended = addMissingState(store, slice);
    patchState(extended, slice);
    return extended;
  };
}
