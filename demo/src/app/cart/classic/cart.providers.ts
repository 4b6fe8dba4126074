import { provideEffects } from '@ngrx/effects';
import { provideState } from '@ngrx/store';
import { Cart } from '../cart';
import * as cartEffects from './cart.effects';
import { cartReducer } from './cart.reducer';
import { ClassicCart } from './classic-cart';

export const cartProviders = [
  provideState('cart', cartReducer),
  provideEffects(cartEffects),
  { provide: Cart, useClass: ClassicCart },
];
