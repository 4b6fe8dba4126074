import { HttpClient } from '@angular/common/http';
import { inject } from '@angular/core';
import { mapResponse } from '@ngrx/operators';
import { signalStoreFeature, withState } from '@ngrx/signals';
import { setAllEntities, withEntities } from '@ngrx/signals/entities';
import { on, withReducer } from '@ngrx/signals/events';
import { resubscribeOnError } from 'ngrx-store-events-bridge/signals';
import { pipe, startWith, switchMap } from 'rxjs';
import type { Product } from '../api/api-models';
import { catalogEvents } from './catalog.events';

export const withCatalog = () =>
  signalStoreFeature(
    withEntities<Product>(),
    withState({ hasFailed: false }),
    withReducer(
      on(catalogEvents.requested, () => ({ hasFailed: false })),
      on(catalogEvents.loaded, ({ payload }) => [setAllEntities(payload), { hasFailed: false }]),
      on(catalogEvents.loadFailed, () => ({ hasFailed: true })),
    ),
  );

/** Loads the products at once, and again for each event. */
export const loadProducts = (user: () => string | null, http = inject(HttpClient)) =>
  pipe(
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
  );
