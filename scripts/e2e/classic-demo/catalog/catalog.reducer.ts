import { createEntityAdapter, type EntityState } from '@ngrx/entity';
import { createReducer, on } from '@ngrx/store';
import type { Product } from '../api/api-models';
import { CatalogActions } from './catalog.actions';

export interface CatalogState extends EntityState<Product> {
  hasFailed: boolean;
}

export const adapter = createEntityAdapter<Product>();

const initialState: CatalogState = adapter.getInitialState({ hasFailed: false });

export const catalogReducer = createReducer(
  initialState,
  on(CatalogActions.requested, (state) => ({ ...state, hasFailed: false })),
  on(CatalogActions.loaded, (state, { products }) =>
    adapter.setAll(products, { ...state, hasFailed: false }),
  ),
  on(CatalogActions.loadFailed, (state) => ({ ...state, hasFailed: true })),
);
