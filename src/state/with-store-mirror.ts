import { computed, effect, untracked } from '@angular/core';
import {
  type EmptyFeatureResult,
  type Prettify,
  type SignalStoreFeature,
  type SignalStoreFeatureResult,
  watchState,
  withHooks,
} from '@ngrx/signals';
import { injectDelivery } from '../delivery/inject-delivery';
import { publishSlice } from './publish-slice';
import { readSlice, type Slice } from './slice';
import { watchMetaReducers } from './watch-meta-reducers';

/**
 * Publishes a store's state as a read-only slice of the Store, so classic selectors keep working.
 *
 * @example
 * ```ts
 * const CartStore = signalStore(withClassicReducer(cartReducer), withStoreMirror('cart'));
 * ```
 */
export function withStoreMirror<Input extends SignalStoreFeatureResult>(
  featureKey: string,
  project?: (state: Prettify<Input['state']>) => unknown,
): SignalStoreFeature<Input, EmptyFeatureResult>;
export function withStoreMirror(
  key: string,
  project?: (state: Slice) => unknown,
): SignalStoreFeature {
  return withHooks({
    onInit: (store) =>
      untracked(() => {
        const delivery = injectDelivery(withStoreMirror);
        const state = computed(() => readSlice(store));
        const view = project ? computed(() => project(state()), { equal: hasSameMembers }) : state;
        const spy =
          typeof ngDevMode !== 'undefined' && ngDevMode
            ? watchMetaReducers(delivery, key, store, view())
            : undefined;
        const sync = publishSlice(delivery, key, view, spy);

        watchState(store, sync);
        // watchState() misses withLinkedState(), which changes without a patch.
        effect(() => {
          state();
          sync();
        });
      }),
  });
}

/** Keeps the slice's reference when `project` builds an equal object or array. */
function hasSameMembers(a: unknown, b: unknown): boolean {
  if (!isPlain(a) || !isPlain(b) || a.constructor !== b.constructor) return Object.is(a, b);

  const keys = Object.keys(a);
  return (
    a === b ||
    (keys.length === Object.keys(b).length &&
      keys.every((key) => key in b && Object.is(a[key], b[key])))
  );
}

function isPlain(value: unknown): value is Slice {
  return Array.isArray(value) || value?.constructor === Object;
}
