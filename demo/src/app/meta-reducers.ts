import type { MetaReducer } from '@ngrx/store';
import { localStorageSync } from 'ngrx-store-localstorage';
import { AuthActions } from './auth/auth.actions';
import { storageKeyOf } from './storage-key';

/** The member is saved too, so that a change of stage, which reloads the page, keeps the prices. */
const saveState: MetaReducer = localStorageSync({
  // A reload ends the requests that are under way.
  keys: ['auth', { cart: { serialize: (cart) => ({ ...cart, outbox: [] }) } }],
  storageKeySerializer: storageKeyOf,
  rehydrate: true,
});

/** Every slice but the router's starts anew. */
const resetOnLogout: MetaReducer = (reducer) => (state, action) =>
  reducer(action.type === AuthActions.loggedOut.type ? { router: state.router } : state, action);

/** They work on the cart at every stage, and the cart's own code knows neither. */
export const metaReducers = [saveState, resetOnLogout];
