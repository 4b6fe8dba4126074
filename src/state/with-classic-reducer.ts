import { computed, signal } from '@angular/core';
import {
  type EmptyFeatureResult,
  getState,
  patchState,
  type SignalStoreFeature,
} from '@ngrx/signals';
import { type Action, INIT } from '@ngrx/store';
import { bridgeError, bridgeText } from '../bridge-error';
import { injectDelivery } from '../delivery/inject-delivery';
import { observeUntilDestroyed } from '../delivery/observe';
import { assertFunction } from '../dev-checks/assert-function';
import { addMissingState, CLASSIC_STATE, isSlice, overlay, type Slice } from './slice';

/**
 * Takes a store's state from an unchanged classic reducer, which gets every action of the Store,
 * linked or not.
 *
 * @example
 * ```ts
 * const CartStore = signalStore({ providedIn: 'root' }, withClassicReducer(cartReducer));
 * ```
 */
export function withClassicReducer<State extends object>(
  reducer: (state: NoInfer<State> | undefined, action: never) => State,
): SignalStoreFeature<EmptyFeatureResult, { state: State; props: {}; methods: {} }>;
export function withClassicReducer(
  reducer: (state: Slice | undefined, action: never) => object,
): SignalStoreFeature {
  if (typeof ngDevMode !== 'undefined' && ngDevMode) {
    assertFunction('the reducer of withClassicReducer()', reducer);
  }

  function reduce(state: Slice | undefined, action: Action): Slice {
    const next = reducer(state, action as never);
    if (isSlice(next)) return next;

    throw bridgeError(
      typeof ngDevMode !== 'undefined' && ngDevMode
        ? 'the reducer of withClassicReducer() did not return a state object. Give an array or a primitive a key: ' +
            "withClassicReducer(combineReducers({ items: reducer })), withStoreMirror('items', ({ items }) => items)."
        : 'no slice',
    );
  }

  return (input) => {
    const delivery = injectDelivery(withClassicReducer);
    const initialState = reduce(undefined, { type: INIT });
    const store = addMissingState(input, initialState);
    const keys = new Set(Object.keys(initialState));
    const classicState = signal(initialState);
    // withReducer() and methods write to the same signals, and the reducer has to see that.
    const currentState = computed(() =>
      overlay(classicState(), getState<object>(store) as Slice, keys),
    );

    function commit(next: Slice): void {
      for (const key of Object.keys(next)) {
        if (keys.has(key)) continue;
        if (typeof ngDevMode !== 'undefined' && ngDevMode && !(key in getState(store)))
          warnOfLateKey(key);
        keys.add(key);
        addMissingState(store, { [key]: undefined });
      }
      classicState.set(next);
      patchState(store, Object.fromEntries([...keys].map((key) => [key, next[key]])));
    }

    observeUntilDestroyed(delivery, {
      // Runs in step with the event reducers, so a store that mixes the two sees one order.
      applying({ action }) {
        try {
          const state = currentState();
          const next = reduce(state, action);
          if (next !== state) commit(next);
        } catch (cause) {
          const advice =
            typeof ngDevMode !== 'undefined' && ngDevMode
              ? ` The store keeps its state. Fix the reducer: ${cause}`
              : '';
          delivery.report(
            bridgeError(`withClassicReducer() failed on "${action.type}".${advice}`, { cause }),
          );
        }
      },
    });

    return { ...store, props: { ...store.props, [CLASSIC_STATE]: classicState } };
  };
}

function warnOfLateKey(key: string): void {
  console.warn(
    bridgeText(
      `the reducer of withClassicReducer() added the key "${key}". It is in getState() and in the mirror, ` +
        `but the store has no signal for it. To get one, add "${key}: undefined" to the initial state.`,
    ),
  );
}
