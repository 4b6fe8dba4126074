import { HttpClient } from '@angular/common/http';
import { inject } from '@angular/core';
import { Router } from '@angular/router';
import { Actions, createEffect, ofType } from '@ngrx/effects';
import { concatLatestFrom, mapResponse } from '@ngrx/operators';
import { getRouterSelectors } from '@ngrx/router-store';
import { Store } from '@ngrx/store';
import { exhaustMap, filter, mergeMap, takeUntil, tap } from 'rxjs';
import { reviewSubmitted } from '../reviews/review.events';
import { AuthActions } from './auth.actions';

export const logIn = createEffect(
  (actions$ = inject(Actions), http = inject(HttpClient)) =>
    actions$.pipe(
      ofType(AuthActions.loginRequested),
      exhaustMap(() =>
        http.post<{ user: string }>('/api/session', null).pipe(
          mapResponse({
            next: AuthActions.loggedIn,
            error: () => AuthActions.requestFailed({ error: 'Could not log in.' }),
          }),
        ),
      ),
    ),
  { functional: true },
);

export const leaveReviewsOnLogout = createEffect(
  (actions$ = inject(Actions), store = inject(Store), router = inject(Router)) =>
    actions$.pipe(
      ofType(AuthActions.loggedOut),
      concatLatestFrom(() => store.select(getRouterSelectors().selectUrl)),
      filter(([, url]) => url.startsWith('/reviews')),
      tap(() => router.navigate(['/'])),
    ),
  { functional: true, dispatch: false },
);

/** A classic effect on an event that comes up from a review card's scope. */
export const rewardReview = createEffect(
  (actions$ = inject(Actions), http = inject(HttpClient)) =>
    actions$.pipe(
      ofType(reviewSubmitted),
      mergeMap(({ payload }) =>
        http.post<{ points: number }>('/api/points', payload).pipe(
          mapResponse({
            next: AuthActions.pointsEarned,
            error: () =>
              AuthActions.reviewFailed({
                productId: payload.productId,
                error: 'Could not send your review.',
              }),
          }),
          takeUntil(actions$.pipe(ofType(AuthActions.loggedOut))),
        ),
      ),
    ),
  { functional: true },
);
