import { type } from '@ngrx/signals';
import { event, eventGroup } from '@ngrx/signals/events';
import { bridgeEvents } from 'ngrx-store-events-bridge';
import type { Review } from '../api/api-models';

/** These stay in the scope of one card. */
export const cardEvents = eventGroup({ source: 'Review Card', events: { rated: type<number>() } });

export const reviewSubmitted = bridgeEvents(event('[Reviews] submitted', type<Review>()), {
  direction: 'toStore',
});
