import { type Action, INIT, UPDATE } from '@ngrx/store';
import type { Delivery } from '../delivery/delivery-models';
import { observe } from '../delivery/observe';

/** How a classic slice began, before its shadow existed. */
export interface SliceStart {
  readonly action: Action;
  /** The reducer's own initial state. Absent if the Store gave the reducer one. */
  readonly initial?: unknown;
}

/** Notes the slices that are added until the result is called, which returns them by key. */
export function watchNewSlices(delivery: Delivery): () => Map<string, SliceStart> {
  const starts = new Map<string, SliceStart>();

  const stop = observe(delivery, {
    reducing: (reduce) => (state, action) => {
      const next = reduce(state, action);
      const { type, features = Object.keys(next) } = action as Action & { features?: string[] };
      for (const key of type === INIT || type === UPDATE ? features : []) {
        const initial = state?.[key] === undefined ? next[key] : undefined;
        if (!starts.has(key)) starts.set(key, { action, initial });
      }
      return next;
    },
  });

  return () => {
    stop();
    return starts;
  };
}
