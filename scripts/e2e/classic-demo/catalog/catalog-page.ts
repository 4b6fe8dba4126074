import { AsyncPipe, CurrencyPipe } from '@angular/common';
import { Component, inject } from '@angular/core';
import { Store } from '@ngrx/store';
import { Cart } from '../cart/cart';
import { CatalogActions } from './catalog.actions';
import { selectHasFailed, selectProducts } from './catalog.selectors';

@Component({
  selector: 'app-catalog-page',
  imports: [AsyncPipe, CurrencyPipe],
  template: `
    @if (hasFailed$ | async) {
      <button (click)="reload()">Load the catalog again</button>
    }
    @for (product of products$ | async; track product.id) {
      <p data-testid="price">{{ product.price / 100 | currency }}</p>
      <button (click)="cart.change(product.id, 1)">Add {{ product.name }}</button>
    }
  `,
})
export class CatalogPage {
  private readonly store = inject(Store);
  protected readonly cart = inject(Cart);
  protected readonly products$ = this.store.select(selectProducts);
  protected readonly hasFailed$ = this.store.select(selectHasFailed);

  protected reload(): void {
    this.store.dispatch(CatalogActions.requested());
  }
}
