import type { Turn } from '../delivery/delivery-models';
import type { Progress, Replica } from './replica-models';
import type { StoreState } from './store-state';
import type { Versions } from './versions';

const DEVTOOLS_RECOMPUTE = '@ngrx/store-devtools/recompute';

/** For a projection that cannot be undone: only the store may write the slice. */
export function createReadOnlyReplica(
  source: StoreState,
  versions: Versions,
  progress: Progress,
): Replica {
  const snapshots = new Map<Turn | undefined, unknown>();
  let latest = versions.ofState(source.read(), { state: source.read(), slice: undefined });
  let published = latest.slice;
  /** The Store ended a turn without calling any reducer. */
  let isStoreBehind = false;

  const sliceAt = (turn: Turn | undefined): unknown =>
    snapshots.has(turn) ? snapshots.get(turn) : published;

  return {
    isDirty: true,
    follow() {},
    notePatch() {},
    beforeHandOver() {},

    takeSnapshot(turn) {
      latest = versions.ofState(source.read(), latest);
      snapshots.set(turn, latest.slice);
    },

    // DevTools runs this over every past state, and those should stay as they were.
    reduce: (slice, { type }) =>
      type === DEVTOOLS_RECOMPUTE && slice !== undefined ? slice : sliceAt(progress.turn),

    commit(turn) {
      const previous = published;
      published = sliceAt(turn);
      snapshots.delete(turn);
      isStoreBehind = turn !== progress.turn && !Object.is(previous, published);
      return published;
    },

    wasSnapshot: () => progress.isExpectedCall,

    hasNews: () =>
      isStoreBehind || !Object.is(versions.ofState(source.read(), latest).slice, latest.slice),
  };
}
