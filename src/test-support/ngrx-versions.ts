import * as events from '@ngrx/signals/events';

// The specs also run on NgRx 20, which has another name for handlers and no scopes.
export const withEventHandlers =
  events.withEventHandlers ??
  (events as unknown as { withEffects: typeof events.withEventHandlers }).withEffects;

export const describeScopes = 'provideDispatcher' in events ? describe : describe.skip;
