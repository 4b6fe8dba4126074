// The app that the code in the docs refers to. A page may redefine any of these names.
import type { Routes } from '@angular/router';
import { signalStore } from '@ngrx/signals';
import {
  type ActionReducer,
  createActionGroup,
  createFeatureSelector,
  emptyProps,
  type MetaReducer,
  props,
} from '@ngrx/store';
import { bridgeActions, withClassicReducer } from 'ngrx-store-events-bridge';
import type { Observable } from 'rxjs';

export interface CartState {
  items: string[];
}

export const AuthActions = createActionGroup({
  source: 'Auth',
  events: { loggedIn: props<{ user: string }>(), loggedOut: emptyProps() },
});
export const CartActions = createActionGroup({
  source: 'Cart',
  events: {
    itemAdded: props<{ item: string }>(),
    saved: emptyProps(),
    saveFailed: props<{ error: string }>(),
  },
});
export const authEvents = bridgeActions(AuthActions);
export const cartEvents = bridgeActions(CartActions);

export declare const initialState: CartState;
export declare const cartReducer: ActionReducer<CartState>;
export declare const tagsReducer: ActionReducer<string[]>;
export declare const resetOnLogout: <State>(
  ...args: Parameters<MetaReducer<State>>
) => ActionReducer<State>;
export declare const cartEffects: {};
export declare const reviewRoutes: Routes;
export declare const selectUser: (state: object) => string | null;
export const selectCartState = createFeatureSelector<CartState>('cart');
export const CartStore = signalStore({ providedIn: 'root' }, withClassicReducer(cartReducer));
export const CartHandlers = signalStore({ providedIn: 'root' });

export declare class CartApi {
  save(item: string): Observable<void>;
}
export declare class Monitoring {
  report(problem: unknown): void;
}
