import { Component, inject } from '@angular/core';
import type { Routes } from '@angular/router';
import { provideState, Store } from '@ngrx/store';
import { selectProducts } from '../catalog/catalog.selectors';
import { reviewSubmitted, starsChosen } from './review.actions';
import { reviewsFeature } from './reviews.reducer';

@Component({
  selector: 'app-reviews-page',
  template: `
    @for (product of products(); track product.id) {
      <div role="group" [attr.aria-label]="product.name">
        @for (stars of [1, 2, 3, 4, 5]; track stars) {
          <button
            [attr.aria-label]="stars + ' of 5'"
            [attr.aria-pressed]="stars === drafts()[product.id]"
            (click)="choose(product.id, stars)"
          >
            ★
          </button>
        }
        <button class="primary" (click)="submit(product.id)">
          {{ sent()[product.id] ? 'Sent' : 'Send' }}
        </button>
      </div>
    }
  `,
})
class ReviewsPage {
  private readonly store = inject(Store);
  protected readonly products = this.store.selectSignal(selectProducts);
  protected readonly drafts = this.store.selectSignal(reviewsFeature.selectDrafts);
  protected readonly sent = this.store.selectSignal(reviewsFeature.selectSent);

  protected choose(productId: string, stars: number): void {
    this.store.dispatch(starsChosen({ productId, stars }));
  }

  protected submit(productId: string): void {
    const payload = { productId, stars: this.drafts()[productId] };
    this.store.dispatch(reviewSubmitted({ payload }));
  }
}

export default [
  { path: '', component: ReviewsPage, providers: [provideState(reviewsFeature)] },
] satisfies Routes;
