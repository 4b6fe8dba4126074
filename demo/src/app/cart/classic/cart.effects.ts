import { inject } from '@angular/core';
import { Actions, createEffect, ofType } from '@ngrx/effects';
import { concatLatestFrom } from '@ngrx/operators';
import { Store } from '@ngrx/store';
import { map } from 'rxjs';
import { AuthActions } from '../../auth/auth.actions';
import { sendInTurn } from '../send-in-turn';
import { CartActions } from './cart.actions';
import { selectOldestChange } from './cart.selectors';

export const sendOutbox = createEffect(
  (actions$ = inject(Actions), store = inject(Store)) =>
    actions$.pipe(
      ofType(CartActions.changed, CartActions.saved, CartActions.saveFailed, AuthActions.loggedOut),
      concatLatestFrom(() => store.select(selectOldestChange)),
      map(([, change]) => change),
      sendInTurn(CartActions.saved, CartActions.saveFailed),
    ),
  { functional: true },
);
