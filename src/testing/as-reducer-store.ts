import {
  createEnvironmentInjector,
  type EnvironmentInjector,
  ErrorHandler,
  type Provider,
  runInInjectionContext,
  type Type,
} from '@angular/core';
import type { StateSource } from '@ngrx/signals';
import { Events } from '@ngrx/signals/events';
import type { Action } from '@ngrx/store';
import { catchError, EMPTY, filter, NEVER, type OperatorFunction, Subject } from 'rxjs';
import type { AnyEvent } from '../signals/any-event';
import { findMarker, isCreatedEvent } from '../runtime/links/marked-types';
import { toAction } from '../signals/to-action';
import { toEvent } from '../runtime/links/to-event';
import { findReducerEvents } from '../signals/find-reducer-events';
import { DETACHED } from '../runtime/state/detached';
import { getStoreState, type StoreState } from '../runtime/state/store-state';

export interface DetachedStore {
  readonly state: StoreState;
  /** Runs the hosted reducer and then the cases, and throws what they throw. */
  reduce(message: Action): void;
  destroy(): void;
}

/** Takes any call, and does nothing. Reducers are pure, so they need none of a store's services. */
const STAND_IN: unknown = new Proxy(function () {}, {
  get: (_, key) => (key === Symbol.toPrimitive ? () => '' : key === 'then' ? undefined : STAND_IN),
  apply: () => STAND_IN,
});

/** An instance of a store that only its own cases can reach, and that can reach nothing. */
export function createDetachedStore(
  store: Type<StateSource<object>>,
  providers: readonly Provider[],
): DetachedStore {
  const events = new Subject<Action>();
  const errors: unknown[] = [];
  const ReducerEvents = findReducerEvents();

  // No Dispatcher: its queue is the Store's, and would put off a call from inside a real reducer.
  const reducerEvents = {
    on: (...creators: Action[]) => ({
      pipe: (...operators: OperatorFunction<Action, Action>[]) =>
        events.pipe(
          filter((event) => !creators.length || creators.some(({ type }) => type === event.type)),
          (source) => operators.reduce((piped, operator) => operator(piped), source),
          catchError((error) => {
            errors.push(error);
            return EMPTY;
          }),
        ),
    }),
  };
  const parent = {
    get(token: unknown, fallback?: unknown): unknown {
      if (token === ReducerEvents) return reducerEvents;
      // What is optional stays absent.
      return fallback === null ? null : STAND_IN;
    },
  };
  const injector = createEnvironmentInjector(
    [
      store,
      { provide: DETACHED, useValue: true },
      { provide: Events, useValue: { on: () => NEVER } },
      {
        provide: ErrorHandler,
        useValue: { handleError: (error: Error) => errors.push(error.cause ?? error) },
      },
      ...providers,
    ],
    parent as unknown as EnvironmentInjector,
  );
  const state = runInInjectionContext(injector, () => getStoreState(injector.get(store)));

  return {
    state,
    reduce(message) {
      const isEvent = isCreatedEvent(message);
      const marker = findMarker('toEvents', message.type);
      // With the bridge gone there are no marks, and only its props tell an action from an event.
      const isMarked = marker
        ? marker === 'bridgeActions'
        : Object.keys(message).some((key) => key !== 'type' && key !== 'payload');
      state.host?.apply(isEvent ? toAction(message as AnyEvent) : message);
      events.next(isMarked && !isEvent ? toEvent(message) : message);
      if (errors.length) throw errors[0];
    },
    destroy: () => injector.destroy(),
  };
}
