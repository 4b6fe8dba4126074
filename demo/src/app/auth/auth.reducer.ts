import { createFeature, createReducer, on } from '@ngrx/store';
import { AuthActions } from './auth.actions';

interface AuthState {
  user: string | null;
  points: number;
}

const initialState: AuthState = { user: null, points: 0 };

export const authFeature = createFeature({
  name: 'auth',
  reducer: createReducer(
    initialState,
    on(AuthActions.loggedIn, (state, { user }) => ({ ...state, user })),
    on(AuthActions.pointsEarned, (state, { points }) => ({
      ...state,
      points: state.points + points,
    })),
  ),
});
