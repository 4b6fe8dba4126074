import { type Signal, untracked } from '@angular/core';
import { getState, type SignalStoreFeature, type StateSource, withState } from '@ngrx/signals';

export type Slice = Record<string, unknown>;

/** A SignalStore as its features see it while it is being built. */
export type InnerStore = Parameters<SignalStoreFeature>[0];

/** The prop in which `withClassicReducer` keeps the object that the reducer last returned. */
export const CLASSIC_STATE = /* @__PURE__ */ Symbol();

export function isSlice(value: unknown): value is Slice {
  return typeof value === 'object' && value !== null && !(Symbol.iterator in value);
}

/** Gives the store a signal for each key of `slice` that has none. */
export function addMissingState(store: InnerStore, slice: Slice): InnerStore {
  const state = untracked(() => getState(store));
  return withState(Object.fromEntries(Object.entries(slice).filter(([key]) => !(key in state))))(
    store,
  );
}

/** `slice` with the values that `state` has for `keys`: the very same object if none differs. */
export function overlay(slice: Slice, state: Slice, keys: Iterable<string>): Slice {
  for (const key of keys) {
    if (!Object.is(slice[key], state[key])) slice = { ...slice, [key]: state[key] };
  }
  return slice;
}

/** A store's state as classic code should see it: a key that its classic reducer dropped is absent. */
export function readSlice(store: StateSource<object> & { [CLASSIC_STATE]?: Signal<Slice> }): Slice {
  const state = getState<object>(store) as Slice;
  const classicState = store[CLASSIC_STATE]?.();
  return classicState ? overlay(classicState, state, Object.keys(state)) : state;
}
