import { INSPECTED_STORE } from '../../panel/inspected-store';
import { Cart } from '../cart';
import { CartStore } from './cart.store';

export const cartProviders = [
  { provide: Cart, useExisting: CartStore },
  { provide: INSPECTED_STORE, useExisting: CartStore },
];
