import type { Provider, Type } from '@angular/core';
import type { StateSource } from '@ngrx/signals';

import { bridgeError } from '../runtime/bridge-error';
import { findChanges, type Slice } from '../runtime/state/slice';
import { createDetachedStore } from './as-reducer-store';

/** The shape of NgRx's `Action`, whose package an app may no longer have. */
interface Action {
  type: string;
}

/** Options of `asReducer`. */
export interface AsReducerOptions<State> {
  /** A result that equals this state key by key is this very object, as `toBe` expects. */
  readonly initialState?: State;
  /** For a store whose state needs a service. Any other dependency gets a stand-in that does nothing. */
  readonly providers?: Provider[];
}

/** What `asReducer` returns. */
export interface StoreReducer<State> {
  /** Generic, so that an action may be written as a literal with its props. */
  <Message extends Action>(state: State | undefined, action: Message): State;
  /** A map of reducers infers its state from the last signature, and cannot from a generic one. */
  (state: State | undefined, action: Action): State;
}

/**
 * Presents a SignalStore as a reducer, so that a reducer's spec can test its rewrite. Each call
 * reduces in a new instance of the store, with no `TestBed`, no Store and no handlers.
 *
 * @example
 * ```ts
 * const reducer = asReducer(CartStore);
 *
 * expect(reducer(undefined, CartActions.itemAdded({ item })).items).toEqual([item]);
 * ```
 */
export function asReducer<State extends object>(
  store: Type<StateSource<State>>,
  options?: AsReducerOptions<NoInfer<State>>,
): StoreReducer<State>;
/** Presents the part of the state under `key`, which one reducer of a map used to have. */
export function asReducer<State extends object, Key extends keyof State & string>(
  store: Type<StateSource<State>>,
  key: Key,
  options?: Pick<AsReducerOptions<never>, 'providers'>,
): StoreReducer<State[Key]>;
export function asReducer(
  store: Type<StateSource<object>>,
  keyOrOptions?: string | AsReducerOptions<object>,
  keyOptions?: AsReducerOptions<object>,
): (state: never, action: Action) => unknown {
  const key = typeof keyOrOptions === 'string' ? keyOrOptions : undefined;
  const { initialState, providers = [] } =
    (typeof keyOrOptions === 'string' ? keyOptions : keyOrOptions) ?? {};
  if (typeof store !== 'function') {
    throw bridgeError(`asReducer() takes the class that signalStore() returns, but got ${store}.`);
  }

  return (given: unknown, action) => {
    const { state, reduce, destroy } = createDetachedStore(store, providers);
    try {
      if (key === undefined) {
        const start = given === undefined ? sameAs(initialState, state.read()) : given;
        // A lax spec may pass null, which spreads as an empty object.
        const before = (start ?? {}) as Slice;
        state.write(before);
        reduce(action);
        return state.read() === before ? start : sameAs(initialState, state.read());
      }

      assertHasKey(state.read(), key);
      if (given !== undefined) state.write({ ...state.read(), [key]: given });
      reduce(action);
      return state.read()[key];
    } finally {
      destroy();
    }
  };
}

function sameAs(known: object | undefined, state: Slice): object {
  const isSame =
    known && !findChanges(known as Slice, state) && !findChanges(state, known as Slice);
  return isSame ? known : state;
}

function assertHasKey(state: Slice, key: string): void {
  if (key in state) return;
  throw bridgeError(
    `asReducer() found no key "${key}" in the store's state. It has: ${Object.keys(state).join(', ')}.`,
  );
}
