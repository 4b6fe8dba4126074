import { Component, inject } from '@angular/core';
import type { Routes } from '@angular/router';
import { provideBridgeLinks, withEagerStores } from 'ngrx-store-events-bridge';
import { CatalogStore } from '../catalog/catalog.store';
import { ReviewCard } from './review-card';
import { reviewSubmitted } from './review.events';
import { ReviewsStore } from './reviews.store';

@Component({
  selector: 'app-reviews-page',
  imports: [ReviewCard],
  template: `
    <h2>Reviews <small>Each one earns 10 points</small></h2>
    <div class="cards">
      @for (product of catalog.entities(); track product.id) {
        <app-review-card [product]="product" />
      }
    </div>
  `,
})
class ReviewsPage {
  protected readonly catalog = inject(CatalogStore);
}

export default [
  {
    path: '',
    component: ReviewsPage,
    providers: [ReviewsStore, provideBridgeLinks([reviewSubmitted], withEagerStores(ReviewsStore))],
  },
] satisfies Routes;
