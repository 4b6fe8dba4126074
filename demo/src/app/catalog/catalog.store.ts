import { HttpClient } from '@angular/common/http';
import { inject } from '@angular/core';
import { mapResponse } from '@ngrx/operators';
import { signalStore, withState } from '@ngrx/signals';
import { setAllEntities, withEntities } from '@ngrx/signals/entities';
import { Events, on, withEventHandlers, withReducer } from '@ngrx/signals/events';
import { resubscribeOnError, withStoreMirror, withStoreSelectors } from 'ngrx-store-events-bridge';
import { startWith, switchMap } from 'rxjs';
import type { Product } from '../api/api-models';
import { authEvents } from '../auth/auth.events';
import { authFeature } from '../auth/auth.reducer';
import { catalogEvents } from './catalog.events';

export const CatalogStore = signalStore(
  { providedIn: 'root' },
  withEntities<Product>(),
  withState({ hasFailed: false }),
  withStoreSelectors({ user: authFeature.selectUser }),
  withReducer(
    on(catalogEvents.requested, () => ({ hasFailed: false })),
    on(catalogEvents.loaded, ({ payload }) => [setAllEntities(payload), { hasFailed: false }]),
    on(catalogEvents.loadFailed, () => ({ hasFailed: true })),
  ),
  // The shape that the slice had as an entity adapter's state.
  withStoreMirror(
    'catalog',
    ({ ids, entityMap }) => ({ ids, entities: entityMap }),
    ({ ids, entities }) => ({ ids, entityMap: entities }),
  ),
  withEventHandlers(({ user }, events = inject(Events), http = inject(HttpClient)) => ({
    load: events.on(catalogEvents.requested, authEvents.loggedIn, authEvents.loggedOut).pipe(
      startWith(undefined),
      switchMap(() =>
        http.get<Product[]>('/api/products', { params: user() ? { member: true } : {} }).pipe(
          mapResponse({
            next: catalogEvents.loaded,
            error: () => catalogEvents.loadFailed({ error: 'Could not load the catalog.' }),
          }),
        ),
      ),
      resubscribeOnError(),
    ),
  })),
);
