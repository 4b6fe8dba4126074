import { DestroyRef, inject, type Signal, untracked } from '@angular/core';
import { type Action, ReducerManager } from '@ngrx/store';
import { queueScheduler } from 'rxjs';
import { bridgeError } from '../bridge-error';
import type { Delivery, Turn } from '../delivery/delivery-models';
import { observe, observeUntilDestroyed } from '../delivery/observe';

/** NgRx's runtime checks pass over a type that starts with `@ngrx`. */
const MIRROR_SYNC = '@ngrx/store-events-bridge/mirror';
const DEVTOOLS_RECOMPUTE = '@ngrx/store-devtools/recompute';

/** Sees each call of the slice's reducer, and its result. */
export type ReducerSpy = (state: unknown, action: Action, result: unknown) => void;

/**
 * Keeps the Store's slice `key` equal to `view` until the injection context is destroyed. Returns
 * the function to call when `view` may have changed.
 */
export function publishSlice(
  delivery: Delivery,
  key: string,
  view: Signal<unknown>,
  spy?: ReducerSpy,
): () => void {
  const reducers = inject(ReducerManager);
  // The view can be ahead of the Store's queue, so each action gets the value that it led to.
  const snapshots = new Map<Turn, unknown>();
  const syncAction = { type: MIRROR_SYNC, key };
  let latest = view();
  let published = latest;
  let isSnapshotDue = false;
  let reportedError: unknown;

  const reducer = (state: unknown, action: Action): unknown => {
    spy?.(state, action, published);
    // DevTools runs this over every past state, and those should stay as they were.
    return action.type === DEVTOOLS_RECOMPUTE && state !== undefined ? state : published;
  };
  /** A mock Store keeps no reducers. */
  const owner = (): unknown => reducers.currentReducers?.[key];
  const sendSync = (): unknown =>
    owner() === reducer && delivery.send({ action: syncAction, events: [] });

  function read(): unknown {
    try {
      return untracked(view);
    } catch (cause) {
      // A computed() throws the same error until its inputs change.
      if (cause !== reportedError) {
        reportedError = cause;
        const advice =
          typeof ngDevMode !== 'undefined' && ngDevMode
            ? ` The slice keeps its value. Fix its project function: ${cause}`
            : '';
        delivery.report(bridgeError(`withStoreMirror("${key}") failed.${advice}`, { cause }));
      }
      return latest;
    }
  }

  /** Returns whether that changed what is published. */
  function publishSnapshot(turn: Turn): boolean {
    const previous = published;
    if (snapshots.has(turn)) published = snapshots.get(turn);
    snapshots.delete(turn);
    return !Object.is(previous, published);
  }

  delivery.start();
  if (owner()) throw keyTakenError(key);

  observeUntilDestroyed(delivery, {
    handingOver: () => (isSnapshotDue = true),
    handedOver(turn) {
      isSnapshotDue = false;
      snapshots.set(turn, (latest = read()));
    },
    reducing: (turn) => turn && publishSnapshot(turn),
    // Whatever a root meta-reducer made of the slice, only the view may write it.
    reduced: (turn, state) =>
      turn && owner() === reducer && !Object.is(state?.[key], published)
        ? { ...state, [key]: published }
        : undefined,
    // Covers an action that no reducer saw as a turn, such as one typed into DevTools.
    settled: (turn) => publishSnapshot(turn) && sendSync(),
  });
  reducers.addReducer(key, reducer);

  if (typeof ngDevMode !== 'undefined' && ngDevMode) {
    const subscription = reducers.subscribe(() => {
      if (owner() && owner() !== reducer) {
        subscription.unsubscribe();
        delivery.report(keyTakenError(key));
      }
    });
    inject(DestroyRef).onDestroy(() => subscription.unsubscribe());
  }
  inject(DestroyRef).onDestroy(() => owner() === reducer && removeSlice(delivery, reducers, key));

  return () => {
    if (isSnapshotDue || Object.is(read(), latest)) return;
    isSnapshotDue = true;
    sendSync();
  };
}

function removeSlice(delivery: Delivery, reducers: ReducerManager, key: string): void {
  // NgRx leaves a removed key in the state until another slice changes.
  const stop = observe(delivery, {
    reduced: (_, { [key]: removed, ...rest }) => (reducers.currentReducers[key] ? undefined : rest),
  });
  untracked(() => reducers.removeReducer(key));
  queueScheduler.schedule(stop);
}

function keyTakenError(key: string): Error {
  const advice =
    typeof ngDevMode !== 'undefined' && ngDevMode
      ? ' A classic reducer or another mirror claims it too. Remove its provideState(), provide this store only once, or choose another key.'
      : '';
  return bridgeError(`withStoreMirror("${key}"): the key is taken.${advice}`);
}
