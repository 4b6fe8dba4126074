import { CurrencyPipe } from '@angular/common';
import { Component, inject } from '@angular/core';
import { Cart } from './cart';

@Component({
  selector: 'app-cart',
  imports: [CurrencyPipe],
  template: `
    @let summary = cart.summary();
    <h2>
      Cart
      <small data-testid="outbox">{{
        summary.pending ? 'Saving ' + summary.pending + '…' : 'Saved'
      }}</small>
    </h2>
    <div class="card cart">
      @for (row of summary.rows; track row.id) {
        <p>
          <span data-testid="row">{{ row.quantity }} × {{ row.name }}</span>
          <button [attr.aria-label]="'One less ' + row.name" (click)="cart.change(row.id, -1)">
            −
          </button>
          <button [attr.aria-label]="'One more ' + row.name" (click)="cart.change(row.id, 1)">
            +
          </button>
        </p>
      } @empty {
        <p class="muted">Your cart is empty.</p>
      }
      <p class="total" aria-live="polite">
        <span>Total</span> <strong data-testid="total">{{ summary.total / 100 | currency }}</strong>
      </p>
    </div>
  `,
})
export class CartView {
  protected readonly cart = inject(Cart);
}
