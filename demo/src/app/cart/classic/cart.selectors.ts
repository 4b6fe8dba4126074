import { createFeatureSelector, createSelector } from '@ngrx/store';
import { selectProductsById } from '../../catalog/catalog.selectors';
import { type CartState, summarize } from '../cart-state';

export const selectCartState = createFeatureSelector<CartState>('cart');

export const selectOldestChange = createSelector(selectCartState, ({ outbox }) => outbox.at(0));

/** Reads across features: the prices come from the catalog, which has already moved. */
export const selectCartSummary = createSelector(selectCartState, selectProductsById, summarize);
