import { inject } from '@angular/core';
import { signalStore } from '@ngrx/signals';
import { Events, withEventHandlers } from '@ngrx/signals/events';
import { withStoreMirror, withStoreSelectors } from 'ngrx-store-events-bridge';
import { authEvents } from '../auth/auth.events';
import { authFeature } from '../auth/auth.reducer';
import { catalogEvents } from './catalog.events';
import { loadProducts, withCatalog } from './with-catalog';

export const CatalogStore = signalStore(
  { providedIn: 'root' },
  withCatalog(),
  withStoreSelectors({ user: authFeature.selectUser }),
  // The shape that the slice had as an entity adapter's state.
  withStoreMirror(
    'catalog',
    ({ ids, entityMap }) => ({ ids, entities: entityMap }),
    ({ ids, entities }) => ({ ids, entityMap: entities }),
  ),
  withEventHandlers(({ user }, events = inject(Events)) => ({
    load: events
      .on(catalogEvents.requested, authEvents.loggedIn, authEvents.loggedOut)
      .pipe(loadProducts(user)),
  })),
);
