import { CurrencyPipe } from '@angular/common';
import { Component, inject } from '@angular/core';
import { injectDispatch } from '@ngrx/signals/events';
import { Session } from '../auth/session';
import { Cart } from '../cart/cart';
import { Catalog } from './catalog';
import { catalogEvents } from './catalog.events';

@Component({
  selector: 'app-catalog-page',
  imports: [CurrencyPipe],
  template: `
    <h2>
      Catalog <small>{{ session.user() ? 'Member prices' : 'Members save 10%' }}</small>
    </h2>
    @if (catalog.hasFailed()) {
      <p><button (click)="dispatch.requested()">Load the catalog again</button></p>
    }
    <ul class="cards" [attr.aria-busy]="!catalog.entities().length && !catalog.hasFailed()">
      @for (product of catalog.entities(); track product.id) {
        <li class="card">
          <span class="emoji" aria-hidden="true">{{ product.emoji }}</span>
          <h3>{{ product.name }}</h3>
          <p data-testid="price">{{ product.price / 100 | currency }}</p>
          <button
            class="primary"
            [attr.aria-label]="'Add ' + product.name"
            (click)="cart.change(product.id, 1)"
          >
            Add
          </button>
        </li>
      }
    </ul>
  `,
})
export class CatalogPage {
  protected readonly catalog = inject(Catalog);
  protected readonly session = inject(Session);
  protected readonly cart = inject(Cart);
  protected readonly dispatch = injectDispatch(catalogEvents);
}
