import { createAction, props } from '@ngrx/store';
import { eventToAction } from 'ngrx-store-events-bridge';

export const eventFailed = createAction('[Notifications] eventFailed', props<{ error: string }>());

/** Every event with an error in its payload reaches the classic notification effect. */
export const failureLink = eventToAction(
  (event): event is { type: string; payload: { error: string } } =>
    'error' in Object(event.payload),
  ({ payload }) => eventFailed(payload),
);
