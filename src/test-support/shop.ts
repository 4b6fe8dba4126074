import { signalStore, type, withState } from '@ngrx/signals';
import { eventGroup, on, withReducer } from '@ngrx/signals/events';
import { createActionGroup, createReducer, emptyProps, on as onAction, props } from '@ngrx/store';
import { bridgeActions, bridgeEvents } from 'ngrx-store-events-bridge';

export const AuthActions = createActionGroup({
  source: 'Auth',
  events: { loggedIn: props<{ user: string }>(), loggedOut: emptyProps() },
});
export const authEvents = bridgeActions(AuthActions);

export const cartEvents = bridgeEvents(
  eventGroup({ source: 'Cart', events: { itemAdded: type<string>(), emptied: type<void>() } }),
);

export const shopLinks = [authEvents, cartEvents];

export const cartReducer = createReducer(
  { items: [] as string[] },
  onAction(cartEvents.itemAdded, ({ items }, { payload }) => ({ items: [...items, payload] })),
  onAction(cartEvents.emptied, () => ({ items: [] })),
);

export const SessionStore = signalStore(
  { providedIn: 'root' },
  withState({ users: [] as string[] }),
  withReducer(
    on(authEvents.loggedIn, ({ payload }, { users }) => ({ users: [...users, payload.user] })),
  ),
);
