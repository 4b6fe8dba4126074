import { provideEffects } from '@ngrx/effects';
import { provideBridgeLinks, withEagerStores } from 'ngrx-store-events-bridge';
import { INSPECTED_STORE } from '../../panel/inspected-store';
import { Cart } from '../cart';
import * as cartEffects from '../classic/cart.effects';
import { ClassicCart } from '../classic/classic-cart';
import { cartEvents } from '../shadow/cart.events';
import { CartStore } from './cart.store';

// No provideState(): the classic effect and selectors now read the mirror.
export const cartProviders = [
  provideBridgeLinks([cartEvents], withEagerStores(CartStore)),
  provideEffects(cartEffects),
  { provide: Cart, useClass: ClassicCart },
  { provide: INSPECTED_STORE, useExisting: CartStore },
];
