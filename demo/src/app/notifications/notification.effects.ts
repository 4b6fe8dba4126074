import { inject } from '@angular/core';
import { Actions, createEffect, ofType } from '@ngrx/effects';
import { filter, tap } from 'rxjs';
import { AuthActions } from '../auth/auth.actions';
import { Toasts } from './toasts';

export const showFailures = createEffect(
  (actions$ = inject(Actions), toasts = inject(Toasts)) =>
    actions$.pipe(
      filter((action) => 'error' in action),
      tap(({ error }) => toasts.show(String(error))),
    ),
  { functional: true, dispatch: false },
);

export const clearOnLogout = createEffect(
  (actions$ = inject(Actions), toasts = inject(Toasts)) =>
    actions$.pipe(
      ofType(AuthActions.loggedOut),
      tap(() => toasts.shown.set([])),
    ),
  { functional: true, dispatch: false },
);
