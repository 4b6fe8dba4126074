import { signalStore, withState } from '@ngrx/signals';
import { on, withReducer } from '@ngrx/signals/events';
import { authEvents } from '../auth/auth.events';
import { reviewSubmitted } from './review.events';

export const ReviewsStore = signalStore(
  withState({ starsByProduct: {} as Record<string, number | undefined> }),
  withReducer(
    on(reviewSubmitted, ({ payload }, { starsByProduct }) => ({
      starsByProduct: { ...starsByProduct, [payload.productId]: payload.stars },
    })),
    on(authEvents.loggedOut, () => ({ starsByProduct: {} })),
  ),
);
