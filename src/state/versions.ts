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
}

export function createVersions(source: StoreState, { project, restore }: Projection): Versions {
  let failedState: Slice | undefined;

  function toState(slice: unknown, base: Version): Slice {
    if (project && restore) {
      return { ...base.state, ...restore(slice === undefined ? project(source.blank) : slice) };
    }
    if (slice === undefined || slice === null) return source.blank;
    if (isSlice(slice)) return slice;

    throw new TypeError(
      typeof ngDevMode !== 'undefined' && ngDevMode
        ? 'The Store has a value for the slice that is no object. Add a project and a restore function.'
        : 'no slice',
    );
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
        source.onError?.(cause);
        return base;
      }
    },

    ofSlice(slice, base) {
      if (Object.is(slice, base.slice)) return base;
      try {
        return { state: toState(slice, base), slice };
      } catch (cause) {
        source.onError?.(cause);
        return { state: base.state, slice };
      }
    },
  };
}
