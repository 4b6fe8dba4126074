import { provideBridgeLinks, provideParityCheck, withEagerStores } from 'ngrx-store-events-bridge';
import { INSPECTED_STORE } from '../../panel/inspected-store';
import { logMismatch } from '../../panel/parity-log';
import { cartProviders as classicProviders } from '../classic/cart.providers';
import { selectCartState } from '../classic/cart.selectors';
import { cartEvents } from './cart.events';
import { CartStore } from './cart.store';

export const cartProviders = [
  classicProviders,
  provideBridgeLinks([cartEvents], withEagerStores(CartStore)),
  provideParityCheck({
    name: 'cart',
    selector: selectCartState,
    store: CartStore,
    onMismatch: logMismatch,
  }),
  { provide: INSPECTED_STORE, useExisting: CartStore },
];
