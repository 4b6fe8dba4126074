import { INIT } from '@ngrx/store';
import type { RootState } from '../delivery/delivery-models';
import { observe } from '../delivery/observe';
import type { MovedSlices } from '../state/create-moved-slices';
import { isPlain } from '../state/slice';

/**
 * The Store starts before any SignalStore, and drops the keys that no reducer has: a mirror's saved
 * value or `initialState` among them. This keeps them in the state until the result is called, out
 * of the classic reducers' sight.
 */
export function keepUnclaimedState(slices: MovedSlices): () => void {
  // Copies, which cannot be taken for a value that a meta-reducer has loaded again.
  const kept = new WeakSet<object>();
  let isKeeping = true;

  function keep(value: unknown): unknown {
    if (!isPlain(value)) return value;
    const copy = Array.isArray(value) ? [...value] : { ...value };
    kept.add(copy);
    return copy;
  }

  const stop = observe(slices.progress.delivery, {
    reducing: (reduce) => (state, action) => {
      if (action.type === INIT) slices.wasLaidOverDefaults ??= (key) => !(key in Object(state));

      const entries = Object.entries(state ?? {});
      const shown = entries.filter(
        ([key, value]) => !kept.has(value as object) || slices.hasMirror(key),
      );
      let next: RootState = reduce(
        shown.length < entries.length ? Object.fromEntries(shown) : state,
        action,
      );

      if (!isKeeping) stop();
      for (const [key, value] of entries) {
        if (isKeeping && !(key in next)) next = { ...next, [key]: keep(value) };
      }
      return next;
    },
  });

  return () => {
    isKeeping = false;
    slices.wasLaidOverDefaults = undefined;
  };
}
