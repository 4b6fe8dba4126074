import { signalStore } from '@ngrx/signals';
import { withClassicReducer, withStoreMirror } from 'ngrx-store-events-bridge';
import { cartReducer } from '../classic/cart.reducer';

export const CartStore = signalStore(
  { providedIn: 'root' },
  withClassicReducer(cartReducer),
  withStoreMirror('cart'),
);
