import { createActionGroup, emptyProps, props } from '@ngrx/store';

export const AuthActions = createActionGroup({
  source: 'Auth',
  events: {
    loginRequested: emptyProps(),
    loggedIn: props<{ user: string }>(),
    loggedOut: emptyProps(),
    pointsEarned: props<{ points: number }>(),
    requestFailed: props<{ error: string }>(),
    reviewFailed: props<{ productId: string; error: string }>(),
  },
});
