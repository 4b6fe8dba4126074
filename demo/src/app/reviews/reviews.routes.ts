import type { Routes } from '@angular/router';
import { bridgeEvents, provideBridgeLinks, withEagerStores } from 'ngrx-store-events-bridge';
import { reviewSubmitted } from './review.events';
import { ReviewsPage } from './reviews-page';
import { ReviewsStore } from './reviews.store';

const reviewLink = bridgeEvents(reviewSubmitted, { direction: 'toStore' });

export default [
  {
    path: '',
    component: ReviewsPage,
    providers: [ReviewsStore, provideBridgeLinks([reviewLink], withEagerStores(ReviewsStore))],
  },
] satisfies Routes;
