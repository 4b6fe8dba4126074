import { provideBridgeLinks, withEagerStores } from 'ngrx-store-events-bridge';
import { INSPECTED_STORE } from '../../panel/inspected-store';
import { Cart } from '../cart';
import { CartStore } from './cart.store';

export const cartProviders = [
  provideBridgeLinks([], withEagerStores(CartStore)),
  { provide: Cart, useExisting: CartStore },
  { provide: INSPECTED_STORE, useExisting: CartStore },
];
