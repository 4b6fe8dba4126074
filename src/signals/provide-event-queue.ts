import {
  type EnvironmentProviders,
  inject,
  InjectionToken,
  makeEnvironmentProviders,
} from '@angular/core';
import { Dispatcher, Events } from '@ngrx/signals/events';
import { assertOneQueue, QUEUE_CALLS } from './assert-one-queue';
import { createEventQueue } from './create-event-queue';
import { EVENT_QUEUE } from './event-queue';
import { findReducerEvents } from './find-reducer-events';
import { provideInTwoSteps } from './provide-in-two-steps';

/**
 * Gives events the timing of the Store's actions. Each takes one turn, in the order of dispatch:
 * all reducers run, the Observables of state emit, and then the handlers see it. Provide it once,
 * anywhere among the root providers.
 *
 * @example
 * ```ts
 * bootstrapApplication(App, { providers: [provideEventQueue()] });
 * ```
 */
export function provideEventQueue(): EnvironmentProviders {
  return makeEnvironmentProviders([
    // NgRx's own instances belong to the platform, which several apps may share.
    Dispatcher,
    Events,
    findReducerEvents(),
    { provide: EVENT_QUEUE, useFactory: createEventQueue },
    provideInTwoSteps(() => {
      if (typeof ngDevMode !== 'undefined' && ngDevMode) assertOneQueue();
      const service = { ngOnDestroy: inject(EVENT_QUEUE).end };
      // Angular destroys services in the order of creation, so the queue ends when a Store would.
      return () => inject(new InjectionToken('', { factory: () => service }));
    }),
    typeof ngDevMode !== 'undefined' && ngDevMode
      ? { provide: QUEUE_CALLS, multi: true, useValue: true }
      : [],
  ]);
}
