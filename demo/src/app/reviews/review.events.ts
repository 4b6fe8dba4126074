import { type } from '@ngrx/signals';
import { event, eventGroup } from '@ngrx/signals/events';
import type { Review } from '../api/api-models';

/** These stay in the scope of one card. */
export const cardEvents = eventGroup({ source: 'Review Card', events: { rated: type<number>() } });

export const reviewSubmitted = event('[Reviews] submitted', type<Review>());
