import { DestroyRef, inject } from '@angular/core';
import { type Action, UPDATE } from '@ngrx/store';
import type { RootState } from '../../delivery/delivery-models';
import { observeUntilDestroyed } from '../../delivery/observe';
import { turnsAhead } from '../../delivery/turns-ahead';
import { createDiffer } from '../../state/create-differ';
import type { MovedSlices } from '../../state/create-moved-slices';
import { createReplica, isTwoWay } from '../../state/create-replica';
import { keysReadBy } from '../../state/keys-read-by';
import type { Projection, StoreState } from '../../state/store-state';
import { keysAddedBy, type SliceStart } from './watch-new-slices';

export interface Shadow extends Projection {
  readonly source: StoreState;
  readonly selector: (state: never) => unknown;
  readonly starts: ReadonlyMap<string, SliceStart>;
  /** Copies a value of the live slice for the shadow. */
  copy(value: unknown): unknown;
  /** Gets what both sides made of one message, where they had the same input. */
  compare(message: Action, classic: unknown, own: unknown): void;
  /** A meta-reducer has changed the classic slice, and the shadow has no way to follow. */
  onAdrift(): void;
  onError(cause: unknown): void;
}

/**
 * Treats a shadow as the mirror that it will become: whatever a root meta-reducer does to the
 * classic slice is done to it too. Returns the function that reads the classic slice.
 */
export function runShadow(slices: MovedSlices, shadow: Shadow): () => unknown {
  const { source, selector, starts } = shadow;
  const { progress } = slices;
  const differ = createDiffer();
  const root = slices.root() ?? {};
  const keys = keysReadBy(selector, root);

  function differs(a: unknown, b: unknown): boolean {
    try {
      return differ(a, b).length > 0;
    } catch {
      // A meta-reducer may pass on a value that cannot be read later, as immer does.
      return true;
    }
  }

  function select(state: RootState | undefined): unknown {
    // A reset leaves no slice to select from.
    if (keys.some((key) => state?.[key] === undefined)) return undefined;
    try {
      return selector(state as never);
    } catch (cause) {
      source.onError?.(cause);
      return pair.classic;
    }
  }

  /** A value of the classic slice, and the shadow's own value for it. */
  let pair: { classic: unknown; own?: unknown } = { classic: undefined };

  function takeOver(classic: unknown): void {
    pair = { classic, own: shadow.copy(classic) };
    if (!isTwoWay(shadow)) shadow.onAdrift();
  }

  function selectOwn(state: RootState | undefined): unknown {
    const classic = select(state);
    if (classic === pair.classic) return pair.own;

    // A mere copy changes nothing, and must not hide a mismatch.
    if (differs(classic, pair.classic)) takeOver(classic);
    else pair = { classic, own: pair.own };
    return pair.own;
  }

  const start = starts.get(keys[0]);
  // What the Store has for a slice that it has yet to add was loaded by a meta-reducer.
  const wasGivenState = start
    ? differs(start.initial, root[keys[0]])
    : progress.delivery.pending.some(({ action }) => keysAddedBy(action).includes(keys[0]));
  if (start?.action.type === UPDATE && !wasGivenState) source.host?.apply(start.action);

  const replica = createReplica(source, shadow, progress, shadow.onError);
  if (!wasGivenState) pair = { classic: select(root) };
  inject(DestroyRef).onDestroy(slices.addMember({ replica, select: selectOwn }));

  // Their events went by before the shadow existed.
  const missed = new WeakSet(turnsAhead(progress.delivery));

  observeUntilDestroyed(progress.delivery, {
    reducing(reduce, turn) {
      // The shadow takes over the outcome of a DevTools replay, once the Store emits it.
      if (!turn) return reduce;

      return (state, action) => {
        const passed = selectOwn(state);
        const next = reduce(state, action);
        const [classic, own] = [select(next), replica.reduce(passed, action)];

        if (replica.wasSnapshot() && !missed.has(turn)) {
          pair = { classic, own };
          if (!turn.hasMore) shadow.compare(turn.action, classic, own);
        } else {
          takeOver(classic);
        }
        return next;
      };
    },
    settled({ passed, outcome }) {
      if (!passed && outcome === 'answered' && !isTwoWay(shadow)) shadow.onAdrift();
    },
  });

  return () => select(slices.root());
}
