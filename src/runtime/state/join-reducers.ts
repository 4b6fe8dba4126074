import type { Action } from '@ngrx/store';
import { findChanges, hasSameMembers, type Slice } from './slice';

export interface HostedReducer {
  readonly reduce: (state: Slice | undefined, action: Action) => Slice | undefined;
  /** The keys of its initial state, and those that it has set since. */
  readonly keys: Set<string>;
}

/** Several reducers on one state. None sees or drops a key that only another one has. */
export function joinReducers(reducers: readonly HostedReducer[]): HostedReducer['reduce'] {
  function reduceOne(state: Slice, { reduce, keys }: HostedReducer, action: Action): Slice {
    const own = pick(
      state,
      (key) => keys.has(key) || !reducers.some((other) => other.keys.has(key)),
    );
    const next = reduce(Object.keys(own).length ? own : undefined, action) ?? {};
    for (const key in findChanges(own, next)) keys.add(key);
    return { ...pick(state, (key) => !keys.has(key)), ...next };
  }

  return (state, action) => {
    const next = reducers.reduce((current, one) => reduceOne(current, one, action), state ?? {});
    return hasSameMembers(next, state) ? state : next;
  };
}

function pick(state: Slice, isWanted: (key: string) => boolean): Slice {
  return Object.fromEntries(Object.entries(state).filter(([key]) => isWanted(key)));
}
