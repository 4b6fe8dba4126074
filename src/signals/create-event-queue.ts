import { inject, Injector, untracked } from '@angular/core';
import { Dispatcher, Events } from '@ngrx/signals/events';
import { noop, queueScheduler, Subject } from 'rxjs';
import type { AnyEvent } from './any-event';
import { createReporter } from './create-reporter';
import { CLASSIC_STORE, type EventQueue } from './event-queue';
import { findReducerEvents } from './find-reducer-events';
import { keepCaseAlive } from './keep-case-alive';
import { routeByType, subjectKeyOf } from './route-by-type';

/**
 * A turn is one task on `queueScheduler`, as an action is in the Store. The app's instances are
 * patched, and not replaced by subclasses, so that it does not matter which provider supplied them.
 */
export function createEventQueue(): EventQueue {
  const report = createReporter(inject(Injector));
  const reducerEvents = inject(findReducerEvents());
  const events = inject(Events);
  const state$ = new Subject<void>();
  let hasEnded = false;

  const queue: EventQueue = {
    events,
    state$,
    dispatch: (event) => queueScheduler.schedule(() => queue.takeTurn(event)),
    takeTurn(event) {
      if (hasEnded) return;
      queue.runReducers(event);
      queue.emitState();
      queue.runHandlers(event);
    },
    runReducers: routeByType(reducerEvents),
    emitState: () => state$.next(),
    runHandlers: routeByType(events, inject(CLASSIC_STORE, { optional: true })),
    end() {
      hasEnded = true;
      state$.complete();
    },
  };

  const on = reducerEvents.on.bind(reducerEvents);
  reducerEvents.on = (...creators: never[]) => keepCaseAlive(on(...creators), report);
  rerouteDispatcher((event) => untracked(() => queue.dispatch(event)));
  return queue;
}

/** The root scope is the highest one, so that no event leaves the app. */
function rerouteDispatcher(dispatch: (event: AnyEvent) => void): void {
  const dispatcher = inject(Dispatcher);
  const writingTo = (events: Events, next: typeof dispatch): unknown =>
    events && Object.create(events, { [subjectKeyOf(events)]: { value: { next } } });

  Object.assign(
    dispatcher,
    dispatcher.dispatch === Dispatcher.prototype.dispatch
      ? { dispatch }
      : // A subclass keeps its method, and its call of `super.dispatch` leads to the queue.
        {
          reducerEvents: writingTo(dispatcher['reducerEvents'], dispatch),
          events: writingTo(dispatcher['events'], noop),
          parentDispatcher: null,
        },
  );
}
