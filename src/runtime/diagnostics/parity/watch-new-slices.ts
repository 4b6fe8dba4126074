import { type Action, INIT, UPDATE } from '@ngrx/store';
import type { Delivery } from '../../delivery/delivery-models';
import { observe } from '../../delivery/observe';

/** How a classic slice began, before its shadow existed. */
export interface SliceStart {
  readonly action: Action;
  /** The reducer's own initial state. Absent if the Store gave the reducer one. */
  readonly initial?: unknown;
}

export function keysAddedBy({ type, features }: Action & { features?: string[] }): string[] {
  return (type === UPDATE && features) || [];
}

/** Notes the slices that are added until the result is called, which returns them by key. */
export function watchNewSlices(delivery: Delivery): () => Map<string, SliceStart> {
  const starts = new Map<string, SliceStart>();

  const stop = observe(delivery, {
    reducing: (reduce) => (state, action) => {
      const next = reduce(state, action);
      for (const key of action.type === INIT ? Object.keys(next) : keysAddedBy(action)) {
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
