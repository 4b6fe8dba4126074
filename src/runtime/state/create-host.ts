import type { Action } from '@ngrx/store';
import { bridgeError, bridgeText } from '../bridge-error';
import { type HostedReducer, joinReducers } from './join-reducers';
import { isSlice, type Slice } from './slice';
import type { Host, StoreState } from './store-state';

/** Runs a classic reducer on a store's state. If it throws, the state stays as it is. */
export function createHost(
  source: StoreState,
  first: HostedReducer,
  report: (error: Error) => void,
): Host {
  const reducers = [first];
  let reducer = first.reduce;

  /** The state of the store's other features outlasts a case that replaces the slice. */
  function keepOtherKeys(state: Slice, next: Slice): Slice {
    let merged = next;
    for (const key in source.blank) {
      if (source.sliceKeys.has(key)) continue;
      if (!(key in next)) merged = { ...merged, [key]: state[key] };
      else if (!Object.is(next[key], state[key])) source.sliceKeys.add(key);
    }
    return merged;
  }

  function reduce(state: Slice, action: Action): Slice {
    try {
      const result = reducer(source.isBlank(state) ? undefined : state, action);
      const next = result === undefined ? source.blank : result;
      return next === state ? state : keepOtherKeys(state, assertSlice(next));
    } catch (cause) {
      fail(action, cause);
      return state;
    }
  }

  function fail({ type }: Action, cause: unknown): void {
    const advice =
      typeof ngDevMode !== 'undefined' && ngDevMode
        ? ` The store keeps its state. Fix the reducer: ${cause}`
        : '';
    report(bridgeError(`withClassicReducer() failed on "${type}".${advice}`, { cause }));
  }

  const host: Host = {
    reduce,
    add(another) {
      reducers.push(another);
      reducer = joinReducers(reducers);
    },
    apply(action) {
      try {
        const state = source.read();
        const next = host.reduce(state, action);
        if (next === state) return;
        if (typeof ngDevMode !== 'undefined' && ngDevMode) warnOfLateKeys(source, state, next);
        source.write(next);
      } catch (cause) {
        fail(action, cause);
      }
    },
  };
  return host;
}

export function assertSlice(value: unknown): Slice {
  if (isSlice(value)) return value;

  throw bridgeError(
    typeof ngDevMode !== 'undefined' && ngDevMode
      ? 'the reducer of withClassicReducer() did not return a state object. Give an array or a primitive a key: ' +
          "withClassicReducer(combineReducers({ items: reducer })), withStoreMirror('items', ({ items }) => items, (items) => ({ items }))."
      : 'no slice',
  );
}

function warnOfLateKeys({ sliceKeys, blank }: StoreState, state: Slice, next: Slice): void {
  for (const key in next) {
    if (key in state || key in blank || sliceKeys.has(key)) continue;
    console.warn(
      bridgeText(
        `the reducer of withClassicReducer() added the key "${key}". It is in getState() and in the mirror, ` +
          `but the store has no signal for it. To get one, add "${key}: undefined" to the initial state.`,
      ),
    );
  }
}
