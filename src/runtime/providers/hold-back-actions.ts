import { inject } from '@angular/core';
import { type Action, ReducerManager, ScannedActionsSubject, UPDATE } from '@ngrx/store';
import { type Observer, queueScheduler } from 'rxjs';
import { observe } from '../delivery/observe';
import { patchAddReducers } from '../delivery/patch-ngrx';
import type { AnyEvent } from '../../signals/any-event';
import { EVENT_QUEUE } from '../../signals/event-queue';
import type { MovedSlices } from '../state/create-moved-slices';
import type { Hold } from './start-up-models';

interface HeldAction {
  readonly action: Action;
  readonly events: readonly Action[];
  /** The observers of that moment. With the queue, the handlers among them have had the events. */
  readonly present: ReadonlySet<unknown>;
}

/**
 * What is dispatched while eager stores are being created is reduced at once, but effects have yet
 * to subscribe. Each gets it once: ahead of the next linked message, or when start-up ends.
 */
export function holdBackActions(slices: MovedSlices): Hold {
  const { delivery } = slices.progress;
  const scanned = inject(ScannedActionsSubject, { optional: true });
  const { toEffects, store } = delivery;
  const queue = inject(EVENT_QUEUE, { optional: true });
  const held: HeldAction[] = [];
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
      for (const one of held) emit(() => due.forEach((observer) => replay(one, observer)));
    });
  }

  function replay({ action, events, present }: HeldAction, observer: Observer<Action>): void {
    store.events = present.has(observer) ? [] : events;
    observer.next(action);
    store.events = [];
  }

  delivery.toEffects = (action) => {
    if (!isHolding || action.type === UPDATE) return emit(() => toEffects?.(action));

    const { events } = store;
    held.push({ action, events, present: new Set(scanned?.observers) });
    for (const event of events) queue?.runHandlers(event as AnyEvent);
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
    const missed = held.map(({ action }) => action);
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
