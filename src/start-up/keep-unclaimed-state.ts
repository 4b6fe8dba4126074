import { INIT } from '@ngrx/store';
import type { RootState } from '../delivery/delivery-models';
import { observe } from '../delivery/observe';
import type { MovedSlices } from '../state/create-moved-slices';

/**
 * The Store starts before any SignalStore, and drops the keys that no reducer has: a mirror's saved
 * value or `initialState` among them. This keeps them in the state until the result is called, out
 * of the classic reducers' sight.
 */
export function keepUnclaimedState(slices: MovedSlices): () => void {
  let kept: [key: string, value: unknown][] = [];
  let isKeeping = true;

  const stop = observe(slices.progress.delivery, {
    reducing: (reduce) => (state, action) => {
      if (action.type === INIT) slices.wasLaidOverDefaults ??= (key) => !(key in Object(state));

      const hidden = kept.filter(
        ([key, value]) => state?.[key] === value && !slices.hasMirror(key),
      );
      const next = reduce(without(state, hidden), action);
      kept = Object.entries(state ?? {}).filter(([key]) => isKeeping && !(key in next));
      if (!isKeeping) stop();
      return kept.length ? { ...Object.fromEntries(kept), ...next } : next;
    },
  });

  return () => {
    isKeeping = false;
    slices.wasLaidOverDefaults = undefined;
    if (!kept.length) stop();
  };
}

function without(
  state: RootState | undefined,
  entries: [string, unknown][],
): RootState | undefined {
  if (!entries.length) return state;
  return Object.fromEntries(
    Object.entries(state ?? {}).filter(([key]) => !entries.some(([hidden]) => hidden === key)),
  );
}
