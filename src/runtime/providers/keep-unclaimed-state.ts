import { INIT } from '@ngrx/store';
import type { RootState } from '../delivery/delivery-models';
import { observe } from '../delivery/observe';
import type { MovedSlices } from '../state/create-moved-slices';
import { copyShallowly, isPlain } from '../state/slice';

/**
 * The Store starts before any SignalStore, and drops the keys that no reducer has: a mirror's saved
 * value or `initialState` among them. This keeps them in the state until the result is called, out
 * of the classic reducers' sight.
 */
export function keepUnclaimedState(slices: MovedSlices): () => void {
  // The state holds copies, which cannot be taken for a value that a meta-reducer has loaded again.
  const originals = new WeakMap<object, unknown>();
  let isKeeping = true;

  function keep(value: unknown): unknown {
    if (!isPlain(value) || originals.has(value)) return value;
    const copy = copyShallowly(value) as object;
    originals.set(copy, value);
    return copy;
  }

  const stop = observe(slices.progress.delivery, {
    reducing: (reduce) => (state, action) => {
      if (action.type === INIT) slices.wasLaidOverDefaults ??= (key) => !(key in Object(state));
      if (!isKeeping) stop();

      let shown = state;
      for (const key in state) {
        const { [key]: copy, ...others } = shown as RootState;
        const original = originals.get(copy as object);
        if (original) shown = slices.hasMirror(key) ? { ...shown, [key]: original } : others;
      }

      let next = reduce(shown, action);
      for (const key in state) {
        if (isKeeping && !(key in next)) next = { ...next, [key]: keep(state[key]) };
      }
      return next;
    },
  });

  return () => {
    isKeeping = false;
    slices.wasLaidOverDefaults = undefined;
  };
}
