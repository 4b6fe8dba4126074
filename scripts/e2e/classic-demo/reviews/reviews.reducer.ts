import { createFeature, createReducer, on } from '@ngrx/store';
import { reviewSubmitted, starsChosen } from './review.actions';

type StarsByProduct = Record<string, number>;

const initialState: { drafts: StarsByProduct; sent: StarsByProduct } = { drafts: {}, sent: {} };

export const reviewsFeature = createFeature({
  name: 'reviews',
  reducer: createReducer(
    initialState,
    on(starsChosen, (state, { productId, stars }) => ({
      ...state,
      drafts: { ...state.drafts, [productId]: stars },
    })),
    on(reviewSubmitted, (state, { payload }) => ({
      ...state,
      sent: { ...state.sent, [payload.productId]: payload.stars },
    })),
  ),
});
