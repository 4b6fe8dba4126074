import { type } from '@ngrx/signals';
import { eventGroup } from '@ngrx/signals/events';
import type { Product } from '../api/api-models';

export const catalogEvents = eventGroup({
  source: 'Catalog',
  events: {
    requested: type<void>(),
    loaded: type<Product[]>(),
    loadFailed: type<{ error: string }>(),
  },
});
