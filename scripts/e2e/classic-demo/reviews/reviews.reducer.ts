import { createFeature, createReducer, on } from '@ngrx/store';
import { AuthActions } from '../auth/auth.actions';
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
    on(AuthActions.reviewFailed, (state, { productId }) => ({
      ...state,
      sent: { ...state.sent, [productId]: 0 },
    })),
  ),
});
