import { signalStore } from '@ngrx/signals';
import { withStoreMirror } from 'ngrx-store-events-bridge';
import { authEvents } from '../../auth/auth.events';
import { withCart } from './with-cart';

export const CartStore = signalStore(
  { providedIn: 'root' },
  withCart(authEvents.loggedOut),
  withStoreMirror('cart'),
);
