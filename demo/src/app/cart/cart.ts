import type { Signal } from '@angular/core';
import type { CartSummary } from './cart-state';

/** What the pages need of the cart, at whichever stage it is. */
export abstract class Cart {
  abstract readonly summary: Signal<CartSummary>;
  abstract change(productId: string, by: number): void;
}
