import { inject } from '@angular/core';
import { type Action, ReducerManager, ScannedActionsSubject, UPDATE } from '@ngrx/store';
import { type Observer, queueScheduler } from 'rxjs';
import { observe } from '../delivery/observe';
import { patchAddReducers } from '../delivery/patch-ngrx';
import type { MovedSlices } from '../state/create-moved-slices';
import type { Hold } from './start-up-models';

/**
 * What is dispatched while eager stores are being created is reduced at once, but effects have yet
 * to subscribe. Each gets it once: ahead of the next linked message, or when start-up ends.
 */
export function holdBackActions(slices: MovedSlices): Hold {
  const { delivery } = slices.progress;
  const scanned = inject(ScannedActionsSubject, { optional: true });
  const { toEffects } = delivery;
  const held: Action[] = [];
  const served = new Set<Observer<Action>>();
  let isHolding = true;

  const unserved = (): Observer<Action>[] =>
    (scanned?.observers ?? []).filter((observer) => !served.has(observer));

  /** What subscribes in answer to an action does not expect the earlier ones. */
  function emit(work: () => void): void {
    const due = unserved();
    work();
    for (const observer of unserved()) if (!due.includes(observer)) served.add(observer);
  }

  function serve(): void {
    queueScheduler.schedule(() => {
      const due = unserved();
      due.forEach((observer) => served.add(observer));
      for (const action of held) {
        emit(() => due.forEach((observer) => observer.next(action)));
      }
    });
  }

  delivery.toEffects = (action) => {
    if (isHolding && action.type !== UPDATE) held.push(action);
    else emit(() => toEffects?.(action));
  };
  const stopObserving = observe(delivery, {
    translated(_direction, _source, result) {
      if (result.length && held.length && !isHolding) serve();
    },
  });

  // The same goes for a slice that an initializer adds, such as that of @ngrx/data.
  const undoPatch = patchAddReducers(inject(ReducerManager), (reducer, key) => {
    // A mirror's reducer only shows its store's state, and is recognised by its identity.
    if (isHolding || !held.length || slices.hasMirror(key)) return reducer;
    const missed = [...held];
    return (state, action) => missed.splice(0).reduce(reducer, reducer(state, action));
  });

  return {
    stopHolding() {
      isHolding = false;
    },
    release() {
      delivery.toEffects = toEffects;
      stopObserving();
      undoPatch();
      if (held.length) serve();
    },
  };
}
