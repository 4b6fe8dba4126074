import { signalStore, withState } from '@ngrx/signals';
import { on, withReducer } from '@ngrx/signals/events';
import { sessionEvents } from '../auth/session.events';
import { reviewSubmitted } from './review.events';

export const ReviewsStore = signalStore(
  withState({ starsByProduct: {} as Record<string, number | undefined> }),
  withReducer(
    on(reviewSubmitted, ({ payload }, { starsByProduct }) => ({
      starsByProduct: { ...starsByProduct, [payload.productId]: payload.stars },
    })),
    on(sessionEvents.reviewFailed, ({ payload }, { starsByProduct }) => ({
      starsByProduct: { ...starsByProduct, [payload.productId]: undefined },
    })),
    on(sessionEvents.loggedOut, () => ({ starsByProduct: {} })),
  ),
);
