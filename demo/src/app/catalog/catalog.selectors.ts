import type { EntityState } from '@ngrx/entity';
import { createFeatureSelector, createSelector } from '@ngrx/store';
import type { Product } from '../api/api-models';

// Classic selectors. They read the mirror of CatalogStore.
const selectCatalog = createFeatureSelector<EntityState<Product>>('catalog');

export const selectProductsById = createSelector(selectCatalog, ({ entities }) => entities);
