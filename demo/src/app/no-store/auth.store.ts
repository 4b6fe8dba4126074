import { HttpClient } from '@angular/common/http';
import { inject } from '@angular/core';
import { Router } from '@angular/router';
import { mapResponse } from '@ngrx/operators';
import { signalStore, withMethods, withState } from '@ngrx/signals';
import { Events, injectDispatch, on, withEventHandlers, withReducer } from '@ngrx/signals/events';
import { exhaustMap, filter, mergeMap, takeUntil, tap } from 'rxjs';
import { sessionEvents } from '../auth/session.events';
import { reviewSubmitted } from '../reviews/review.events';
import { withSavedState } from './with-saved-state';

const initialState = { user: null as string | null, points: 0 };

export const AuthStore = signalStore(
  { providedIn: 'root' },
  withState(initialState),
  withSavedState('auth'),
  withMethods(({ user }, dispatch = injectDispatch(sessionEvents)) => ({
    toggle: () => (user() ? dispatch.loggedOut() : dispatch.loginRequested()),
  })),
  withReducer(
    on(sessionEvents.loggedOut, () => initialState),
    on(sessionEvents.loggedIn, ({ payload }) => payload),
    on(sessionEvents.pointsEarned, ({ payload }, { points }) => ({
      points: points + payload.points,
    })),
  ),
  withEventHandlers(
    (_, events = inject(Events), http = inject(HttpClient), router = inject(Router)) => ({
      logIn: events.on(sessionEvents.loginRequested).pipe(
        exhaustMap(() =>
          http.post<{ user: string }>('/api/session', null).pipe(
            mapResponse({
              next: sessionEvents.loggedIn,
              error: () => sessionEvents.requestFailed({ error: 'Could not log in.' }),
            }),
          ),
        ),
      ),
      leaveReviewsOnLogout: events.on(sessionEvents.loggedOut).pipe(
        filter(() => router.url.startsWith('/reviews')),
        tap(() => router.navigate(['/'])),
      ),
      rewardReview: events.on(reviewSubmitted).pipe(
        mergeMap(({ payload }) =>
          http.post<{ points: number }>('/api/points', payload).pipe(
            mapResponse({
              next: sessionEvents.pointsEarned,
              error: () =>
                sessionEvents.reviewFailed({
                  productId: payload.productId,
                  error: 'Could not send your review.',
                }),
            }),
            takeUntil(events.on(sessionEvents.loggedOut)),
          ),
        ),
      ),
    }),
  ),
);
