import { createActionGroup, emptyProps, props } from '@ngrx/store';
import type { Product } from '../api/api-models';

export const CatalogActions = createActionGroup({
  source: 'Catalog',
  events: {
    Requested: emptyProps(),
    Loaded: props<{ products: Product[] }>(),
    'Load Failed': props<{ error: string }>(),
  },
});
