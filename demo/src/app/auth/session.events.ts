import { type } from '@ngrx/signals';
import { eventGroup } from '@ngrx/signals/events';

/** The events with the types of `AuthActions`, for code that also runs with no Store. */
export const sessionEvents = eventGroup({
  source: 'Auth',
  events: {
    loginRequested: type<void>(),
    loggedIn: type<{ user: string }>(),
    loggedOut: type<void>(),
    pointsEarned: type<{ points: number }>(),
    requestFailed: type<{ error: string }>(),
    reviewFailed: type<{ productId: string; error: string }>(),
  },
});
