import type { Routes } from '@angular/router';
import { provideEagerStores } from 'ngrx-store-events-bridge/signals';
import { ReviewsPage } from '../reviews/reviews-page';
import { ReviewsStore } from '../reviews/reviews.store';

export default [
  { path: '', component: ReviewsPage, providers: [ReviewsStore, provideEagerStores(ReviewsStore)] },
] satisfies Routes;
