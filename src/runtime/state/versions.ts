import { hasSameMembers, isSlice, type Slice } from './slice';
import type { Projection, StoreState } from './store-state';

/** A state of the store, and the slice that stands for it. `undefined` is no slice yet. */
export interface Version {
  readonly state: Slice;
  readonly slice: unknown;
}

/** Each takes the version before, keeps what it can of it, and returns it if a callback throws. */
export interface Versions {
  ofState(state: Slice, base: Version): Version;
  ofSlice(slice: unknown, base: Version): Version;
  /** The store's state as it is now, with `slice` in the place of the part that the slice covers. */
  restoreInStore(slice: unknown): Slice;
}

export function createVersions(
  source: StoreState,
  { project, restore }: Projection,
  onError: (cause: unknown) => void,
): Versions {
  let failedState: Slice | undefined;

  function toState(slice: unknown, base: Slice): Slice {
    if (project && restore) {
      if (slice !== undefined) return { ...base, ...restore(slice) };
      const reset = { ...base, ...restore(project(source.blank)) };
      return hasSameMembers(reset, source.blank) ? source.blank : reset;
    }
    if (slice === undefined || slice === null) return source.blank;
    if (isSlice(slice)) return slice;

    throw new TypeError(
      typeof ngDevMode !== 'undefined' && ngDevMode
        ? 'The Store has a value for the slice that is no object. Add a project and a restore function.'
        : 'no slice',
    );
  }

  function restoreOrKeep(slice: unknown, state: Slice): Slice {
    try {
      return toState(slice, state);
    } catch (cause) {
      onError(cause);
      return state;
    }
  }

  return {
    ofState(state, base) {
      if ((state === base.state && base.slice !== undefined) || state === failedState) return base;
      if (!project) return { state, slice: state };
      try {
        const slice = project(state);
        return { state, slice: hasSameMembers(slice, base.slice) ? base.slice : slice };
      } catch (cause) {
        failedState = state;
        onError(cause);
        return base;
      }
    },

    ofSlice: (slice, base) =>
      Object.is(slice, base.slice) ? base : { state: restoreOrKeep(slice, base.state), slice },

    restoreInStore: (slice) => restoreOrKeep(slice, source.read()),
  };
}
