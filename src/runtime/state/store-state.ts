import { computed, DestroyRef, inject, type Signal, untracked } from '@angular/core';
import {
  getState,
  patchState,
  type StateSource,
  watchState,
  withHooks,
  withProps,
  withState,
  type WritableStateSource,
} from '@ngrx/signals';
import type { Action } from '@ngrx/store';
import type { HostedReducer } from './join-reducers';
import type { Cases } from './reach-cases';
import type { Replica } from './replica-models';
import { findChanges, type InnerStore, peekState, type Slice, toPatch } from './slice';
import { watchSynchronously } from './watch-synchronously';

/** How a store's state becomes a slice, and a slice a patch of that state. */
export interface Projection {
  readonly project?: (state: Slice) => unknown;
  readonly restore?: (slice: unknown) => Slice;
}

export interface Mirror extends Projection {
  readonly key: string;
}

/** The classic reducers inside a SignalStore. */
export interface Host {
  add(reducer: HostedReducer): void;
  /** Computes the next state, and leaves the store as it is. */
  reduce(state: Slice, action: Action): Slice;
  /** Reduces the store's own state. */
  apply(action: Action): void;
  /** It gets only the actions that the root meta-reducers pass on. */
  followsMetaReducers?: boolean;
}

/** A SignalStore's state as classic code sees it: one object, in which a dropped key is absent. */
export interface StoreState {
  /** Returns the same object until the state changes. */
  read(): Slice;
  /** Replaces the state. `read` then returns this very object. */
  write(next: Slice): void;
  /** Changes the state as one of the store's methods would. */
  patch(changes: Slice | undefined): void;
  /** Returns what `change` makes of `base`. The store ends up as it was, and no replica hears of it. */
  tryOut(base: Slice, change: () => void): Slice;
  /** Gives the store a signal for each key of `slice` that has none. */
  extend(store: InnerStore, slice: Slice): InnerStore;
  /** The state may have changed with no patch, as linked state does. Only `read` finds that out. */
  mayBeStale(): boolean;
  /** How often the store has been patched, with or without a change. */
  patchCount: number;
  /** Tracks every key. */
  readonly signal: Signal<Slice>;
  /** The keys that belong to a classic slice. A hosted reducer cannot drop the others. */
  readonly sliceKeys: Set<string>;
  /** What a reset leaves. */
  blank: Slice;
  /** It is `blank`, other features' keys aside. A hosted reducer gets `undefined` in its place. */
  isBlank(slice: Slice): boolean;
  host?: Host;
  readonly mirrors: Mirror[];
  /** Each mirror reaches the cases that come between it and the one before. */
  readonly cases: Cases[];
  /** One for each mirror and each parity check. */
  replicas: Set<Replica>;
  /** Gets what linked state or a watcher throws. Without it, the error goes to the caller. */
  onError?: (cause: unknown) => void;
}

const STORE_STATE = /* @__PURE__ */ Symbol();

type Carrier = { [STORE_STATE]?: StoreState };

/** For a feature: the bridge's features in one store share one `StoreState`. */
export function attachStoreState(input: InnerStore): [InnerStore, StoreState] {
  const known = (input.props as Carrier)[STORE_STATE];
  if (known) return [input, known];

  const [state, onInit] = createStoreState(input);
  return [withHooks({ onInit })(withProps(() => ({ [STORE_STATE]: state }))(input)), state];
}

/** For a finished store. Needs an injection context. */
export function getStoreState(store: StateSource<object>): StoreState {
  const known = (store as Carrier)[STORE_STATE];
  if (known) return known;

  const [state, onInit] = createStoreState(store as InnerStore);
  onInit();
  // Another parity check may stand on the same store.
  (store as Carrier)[STORE_STATE] = state;
  return state;
}

function createStoreState(store: InnerStore): [StoreState, onInit: () => void] {
  const signal = computed(() => getState<object>(store) as Slice);
  const addedKeys = new Set<string>();
  /** What the signals held when they were last looked at. */
  let members = peekState(store);
  let current = members;
  // Keys come without a patch while the store is being built, and linked state changes without one.
  let poll: (() => Slice) | undefined = () => peekState(store);
  let patchedBlank: Slice | undefined;

  function markDirty(): void {
    for (const replica of state.replicas) replica.isDirty = true;
  }

  function setCurrent(next: Slice): void {
    current = next;
    markDirty();
  }

  function absorb(next: Slice): void {
    const changes = findChanges(current, next);
    members = next;
    if (!changes) return;
    const staysBlank =
      state.isBlank(current) && !Object.keys(changes).some((key) => state.sliceKeys.has(key));
    setCurrent({ ...current, ...changes });
    if (staysBlank) patchedBlank = current;
    for (const replica of state.replicas) replica.notePatch(changes);
    // Only now, because the first one's action already reaches them all.
    for (const replica of state.replicas) replica.onNews?.();
  }

  function fence(work: () => void): void {
    try {
      work();
    } catch (cause) {
      if (!state.onError) throw cause;
      state.onError(cause);
    }
  }

  const state: StoreState = {
    signal,
    patchCount: 0,
    sliceKeys: new Set(),
    blank: current,
    isBlank: (slice) => slice === state.blank || slice === patchedBlank,
    mayBeStale: () => !!poll,
    mirrors: [],
    cases: [],
    replicas: new Set(),

    read() {
      const readSignals = poll;
      if (readSignals) fence(() => absorb(readSignals()));
      return current;
    },

    write(next) {
      if (next === current) return;
      fence(() => {
        for (const key in next) if (!(key in members)) state.extend(store, { [key]: undefined });
        setCurrent(next);
        patchState(store as WritableStateSource<Slice>, toPatch(members, next));
      });
    },

    patch(changes) {
      if (!changes) return;
      state.extend(store, changes);
      patchState(store as WritableStateSource<Slice>, changes);
    },

    tryOut(base, change) {
      const before = state.read();
      const { replicas } = state;
      state.replicas = new Set();
      state.write(base);
      change();
      const result = state.read();
      state.write(before);
      state.replicas = replicas;
      markDirty();
      return result;
    },

    extend(target, slice) {
      const known = peekState(store);
      const missing = Object.entries(slice).filter(([key]) => !(key in known));
      for (const [key] of missing) {
        addedKeys.add(key);
        state.sliceKeys.add(key);
      }
      members = { ...known, ...Object.fromEntries(missing) };
      return withState(Object.fromEntries(missing))(target);
    },
  };

  // As early as can be, because another watcher may dispatch, and the bridge then reads the state.
  untracked(() =>
    watchState(store, (next) => {
      state.patchCount++;
      absorb(next as Slice);
    }),
  );

  function readWhenChanged(): void {
    const watch = watchSynchronously(signal, () => {
      markDirty();
      poll = () => {
        poll = undefined;
        watch.run();
        return untracked(signal);
      };
    });
    watch.notify();
    // A store can outlive the injection context of its parity check.
    inject(DestroyRef).onDestroy(() => {
      watch.destroy();
      poll = () => untracked(signal);
    });
  }

  function onInit(): void {
    state.read();
    poll = undefined;
    // The signals that the bridge added are plain ones, which only a patch changes.
    if (!Object.keys(members).every((key) => addedKeys.has(key))) readWhenChanged();
    for (const key in members) {
      if (!(key in state.blank) && !state.sliceKeys.has(key)) {
        state.blank = { ...state.blank, [key]: members[key] };
      }
    }
  }

  return [state, onInit];
}
