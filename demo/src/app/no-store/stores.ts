import { inject } from '@angular/core';
import { signalStore } from '@ngrx/signals';
import { Events, on, withEventHandlers, withReducer } from '@ngrx/signals/events';
import { tap } from 'rxjs';
import { sessionEvents } from '../auth/session.events';
import { type CartState, initialCartState } from '../cart/cart-state';
import { withCart } from '../cart/done/with-cart';
import { catalogEvents } from '../catalog/catalog.events';
import { loadProducts, withCatalog } from '../catalog/with-catalog';
import { Toasts } from '../notifications/toasts';
import { AuthStore } from './auth.store';
import { withSavedState } from './with-saved-state';

const { loggedIn, loggedOut } = sessionEvents;

// The root's reset on logout has become a case of each store.
export const CartStore = signalStore(
  { providedIn: 'root' },
  withCart(loggedOut),
  withReducer(on(loggedOut, () => initialCartState)),
  // A reload ends the requests that are under way.
  withSavedState<CartState>('cart', (cart) => ({ ...cart, outbox: [] })),
);

export const CatalogStore = signalStore(
  { providedIn: 'root' },
  withCatalog(),
  withReducer(on(loggedOut, () => ({ ids: [], entityMap: {}, hasFailed: false }))),
  withEventHandlers((_, events = inject(Events), { user } = inject(AuthStore)) => ({
    load: events.on(catalogEvents.requested, loggedIn, loggedOut).pipe(loadProducts(user)),
  })),
);

export const NotificationHandlers = signalStore(
  { providedIn: 'root' },
  withEventHandlers((_, events = inject(Events), toasts = inject(Toasts)) => ({
    showFailures: events.on().pipe(
      tap(({ payload }) => {
        const { error } = Object(payload) as { error?: string };
        if (error) toasts.show(error);
      }),
    ),
    clearOnLogout: events.on(loggedOut).pipe(tap(() => toasts.shown.set([]))),
  })),
);
