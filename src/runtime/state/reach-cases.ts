import { inject, Injector, type ProviderToken, runInInjectionContext } from '@angular/core';
import type { Events } from '@ngrx/signals/events';
import type { Action } from '@ngrx/store';
import { merge, Subject } from 'rxjs';
import { listenTo } from './listen-to';
import { createReporter } from '../../signals/create-reporter';
import { EVENT_QUEUE } from '../../signals/event-queue';
import { findReducerEvents } from '../../signals/find-reducer-events';
import { keepCaseAlive } from '../../signals/keep-case-alive';
import type { InnerStore } from './slice';

/** One store's `withReducer` cases. */
export interface Cases {
  readonly types: ReadonlySet<string>;
  /** Gives events to these cases alone. */
  run(events: readonly Action[]): void;
}

/**
 * Reaches the cases of the features so far, whose `onInit` hooks inject `ReducerEvents`. Another
 * store that a hook injects is created by the real injector, and so keeps its cases to itself.
 */
export function reachCases(store: InnerStore): [InnerStore, Cases] {
  const injector = inject(Injector);
  const ReducerEvents = findReducerEvents();
  const shared = inject(ReducerEvents);
  const queue = inject(EVENT_QUEUE, { optional: true });
  const own$ = new Subject<Action>();
  const types = new Set<string>();

  const on: Events['on'] = (...creators: never[]) => {
    for (const { type } of creators) types.add(type);
    const events$ = merge(shared.on(...creators), listenTo(own$)(...creators));
    return queue ? keepCaseAlive(events$, createReporter(injector)) : events$;
  };
  const reducerEvents: unknown = Object.assign(Object.create(shared), { on });
  const context = {
    get: (token: ProviderToken<unknown>, ...rest: []) =>
      token === ReducerEvents ? reducerEvents : injector.get(token, ...rest),
  };
  const onInit = (): void => runInInjectionContext(context, () => store.hooks.onInit?.());

  return [
    { ...store, hooks: { ...store.hooks, onInit } },
    { types, run: (events) => events.forEach((event) => own$.next(event)) },
  ];
}
