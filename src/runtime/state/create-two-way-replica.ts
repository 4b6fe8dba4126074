import type { Action } from '@ngrx/store';
import type { Turn } from '../delivery/delivery-models';
import { turnsAhead } from '../delivery/turns-ahead';
import { MIRROR_SYNC, type Progress, type Replica } from './replica-models';
import { copyShallowly, hasSameMembers, overlay, type Slice } from './slice';
import type { StoreState } from './store-state';
import { warnOfStaleCases } from './warn-of-stale-cases';
import type { Version, Versions } from './versions';

/** What changed a store, other than its hosted reducer, which can simply be run again. */
interface Patches {
  /** Before the turn: a method, or an unlinked event. */
  readonly local?: Slice;
  /** During the turn: the `withReducer` cases. */
  readonly byCases?: Slice;
  /** The state before the turn. */
  readonly previous?: Slice;
}

interface Snapshot extends Patches {
  readonly version: Version;
}

/** Guarantee 6: what the Store ends up with is the truth, and the store is brought in line with it. */
export function createTwoWayReplica(
  source: StoreState,
  versions: Versions,
  progress: Progress,
): Replica {
  const snapshots = new Map<Turn, Snapshot>();
  /** For an action that DevTools or a meta-reducer passes on again. */
  const pastPatches = new WeakMap<Action, Patches>();

  /** What the Store has. */
  let published: Version = { state: source.read(), slice: undefined };
  /** What it will have once its queue is empty. */
  let latest = published;
  /** What `reduce` last returned in this turn. */
  let result: Version | undefined;
  /** The members of a new slice. NgRx has yet to freeze it, so a meta-reducer can merge into it. */
  let newMembers: unknown;
  let wasSnapshot = false;
  let local: Slice | undefined;
  let byCases: Slice | undefined;
  /** The turns ahead of the Store were handed over to a state that it has since overruled. */
  let isStale = false;

  /** Most turns leave a store as it is, and even an empty map takes time to look into. */
  function snapshotOf(turn: Turn): Snapshot | undefined {
    return snapshots.size ? snapshots.get(turn) : undefined;
  }

  /** Writes the Store's value to the store, with all that is still on its way to the Store on top. */
  function adopt(slice: unknown): void {
    published = versions.ofSlice(slice, result ?? published);
    result = undefined;
    replica.isDirty = true;
    const ahead = turnsAhead(progress.delivery);
    isStale = ahead.length > 0;

    let { state } = published;
    for (const turn of ahead) {
      const patches = snapshots.get(turn);
      state = overlay(runHost(state, turn.action, patches), patches?.byCases);
    }
    latest = state === published.state ? published : versions.ofState(state, published);
    write(overlay(state, local));
  }

  function runHost(state: Slice, action: Action, patches?: Patches): Slice {
    const before = overlay(state, patches?.local);
    return source.host ? source.host.reduce(before, action) : before;
  }

  /** Where the store stands for several slices, each keeps to its own part. */
  function write(state: Slice): void {
    const isShared = source.replicas.size > 1;
    source.write(isShared ? versions.restoreInStore(versions.ofState(state, latest).slice) : state);
  }

  /** A meta-reducer has stepped in, so the result is worked out from what it passed. */
  function recompute(slice: unknown, action: Action, patches: Patches = {}): Version {
    const isPublished = Object.is(slice, published.slice);
    const base = isPublished ? published : versions.ofSlice(slice, result ?? published);
    const hosted = runHost(base.state, action, patches);
    const { turn, isOwnCall } = progress;
    const isOverruled = turn && isOwnCall && base.state !== patches.previous;
    const rerun = isOverruled ? runCasesAgain(turn, hosted) : undefined;

    if (typeof ngDevMode !== 'undefined' && ngDevMode && isOverruled && !rerun) {
      warnOfStaleCases(source, action, hosted, patches);
    }
    return versions.ofState(rerun ?? overlay(hosted, patches.byCases), base);
  }

  /** A nested event was reduced at once (5), from a state that the Store has since overruled. */
  function runCasesAgain({ events }: Turn, state: Slice): Slice | undefined {
    const isHandled = events.some(({ type }) => source.cases.some(({ types }) => types.has(type)));
    if (!isHandled) return undefined;

    progress.isHandingOver = true;
    const next = source.tryOut(state, () => source.cases.forEach((cases) => cases.run(events)));
    progress.isHandingOver = false;
    return next;
  }

  /** No reducer got the turn's action, so the patches that came with it go with the next turn. */
  function passOnPatches(turn: Turn, snapshot: Snapshot): void {
    const [next] = turnsAhead(progress.delivery);
    if (next) {
      const later = snapshots.get(next) ?? { version: snapshot.version };
      remember(next, { ...later, local: keepPatches(turn, snapshot, later.local) });
    } else {
      local = keepPatches(turn, snapshot, local);
    }
  }

  function remember(turn: Turn, snapshot: Snapshot): void {
    const { local, byCases } = snapshot;
    snapshots.set(turn, snapshot);
    if (local || byCases) pastPatches.set(turn.action, { local, byCases });
  }

  const replica: Replica = {
    isDirty: true,

    follow(slice) {
      if (!Object.is(slice, published.slice)) adopt(slice);
    },

    notePatch(changes) {
      if (progress.isHandingOver) byCases = { ...byCases, ...changes };
      else local = { ...local, ...changes };
    },

    beforeHandOver: source.read,

    takeSnapshot(turn) {
      const version = versions.ofState(source.read(), latest);
      replica.isDirty = source.mayBeStale();
      if (version === latest && !local && !byCases) return;

      remember(turn, { version, local, byCases, previous: latest.state });
      latest = version;
      local = undefined;
      byCases = undefined;
    },

    reduce(slice, action) {
      const { turn, isOwnCall, isExpectedCall } = progress;
      const snapshot = turn && isOwnCall ? snapshotOf(turn) : undefined;

      wasSnapshot = isExpectedCall && !isStale && Object.is(slice, published.slice);
      const version = wasSnapshot
        ? (snapshot?.version ?? published)
        : recompute(slice, action, isOwnCall ? snapshot : pastPatches.get(action));
      if (turn) {
        result = version;
        newMembers = version === published ? undefined : copyShallowly(version.slice);
      }
      return version.slice;
    },

    commit(turn, given) {
      const wasChangedInPlace =
        newMembers && given === result?.slice && !hasSameMembers(given, newMembers);
      const slice = wasChangedInPlace ? copyShallowly(given) : given;
      const snapshot = snapshotOf(turn);
      const expected = snapshot?.version ?? published;
      const isAsExpected =
        !isStale && (result ?? expected) === expected && Object.is(slice, expected.slice);
      if (snapshot) snapshots.delete(turn);

      // A Store that takes nothing up has no truth to offer.
      if (isAsExpected || turn.outcome === 'ignored') {
        published = expected;
        result = undefined;
        return slice;
      }
      if (snapshot && !turn.passed) passOnPatches(turn, snapshot);
      adopt(slice);
      // A read-only mirror of the store may show what has just been written.
      if (turn.action.type !== MIRROR_SYNC)
        for (const other of source.replicas) if (other !== replica) other.onNews?.();
      return slice;
    },

    wasSnapshot: () => wasSnapshot,

    hasNews: () =>
      !!local && !Object.is(versions.ofState(source.read(), latest).slice, latest.slice),
  };

  if (source.host) source.host.followsMetaReducers = true;

  return replica;
}

/** The patches that outlast a turn whose action no reducer got from it. */
function keepPatches(turn: Turn, patches: Patches, later: Slice | undefined): Slice | undefined {
  // A meta-reducer that blocks the bridge's own action refuses just these changes.
  if (turn.action.type === MIRROR_SYNC) return later;

  // An action that was typed into DevTools had been reduced before its cases ran.
  const byCases = turn.outcome === 'typed' ? patches.byCases : undefined;
  return patches.local || byCases ? { ...patches.local, ...byCases, ...later } : later;
}
