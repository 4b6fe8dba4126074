import { inject, Injectable } from '@angular/core';
import { Store } from '@ngrx/store';
import type { Cart } from '../cart';
import { CartActions } from './cart.actions';
import { selectCartSummary } from './cart.selectors';

@Injectable()
export class ClassicCart implements Cart {
  private readonly store = inject(Store);
  readonly summary = this.store.selectSignal(selectCartSummary);

  change(productId: string, by: number): void {
    this.store.dispatch(CartActions.changed({ productId, by }));
  }
}
