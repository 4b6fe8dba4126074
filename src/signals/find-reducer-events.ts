import { runInInjectionContext, type Type } from '@angular/core';
import { Dispatcher, type Events } from '@ngrx/signals/events';

/** The `ReducerEvents` class. NgRx 20 does not export it, so this asks what a `Dispatcher` injects. */
export function findReducerEvents(): Type<Events> {
  const echo = { get: (token: unknown) => token };
  const dispatcher = runInInjectionContext(echo, () => new Dispatcher());
  return dispatcher['reducerEvents'] as unknown as Type<Events>;
}
