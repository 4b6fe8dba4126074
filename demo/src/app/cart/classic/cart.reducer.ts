import { createReducer, on } from '@ngrx/store';
import { AuthActions } from '../../auth/auth.actions';
import { applyChange, confirmOldest, initialCartState, rollBackOldest } from '../cart-state';
import { CartActions } from './cart.actions';

export const cartReducer = createReducer(
  initialCartState,
  on(CartActions.changed, applyChange),
  on(CartActions.saved, confirmOldest),
  on(CartActions.saveFailed, rollBackOldest),
  on(AuthActions.loggedOut, () => initialCartState),
);
