import { createFeatureSelector, createSelector } from '@ngrx/store';
import { adapter, type CatalogState } from './catalog.reducer';

const selectCatalog = createFeatureSelector<CatalogState>('catalog');
const { selectAll, selectEntities } = adapter.getSelectors();

export const selectProducts = createSelector(selectCatalog, selectAll);
export const selectProductsById = createSelector(selectCatalog, selectEntities);
export const selectHasFailed = createSelector(selectCatalog, ({ hasFailed }) => hasFailed);
