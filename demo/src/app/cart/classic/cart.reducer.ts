import { createReducer, on } from '@ngrx/store';
import { applyChange, confirmOldest, initialCartState, rollBackOldest } from '../cart-state';
import { CartActions } from './cart.actions';

export const cartReducer = createReducer(
  initialCartState,
  on(CartActions.changed, applyChange),
  on(CartActions.saved, confirmOldest),
  on(CartActions.saveFailed, rollBackOldest),
);
