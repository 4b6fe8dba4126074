import { bridgeActions } from 'ngrx-store-events-bridge';
import { CartActions } from '../classic/cart.actions';

export const cartEvents = bridgeActions(CartActions);
