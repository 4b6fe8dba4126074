import { createActionGroup, emptyProps, props } from '@ngrx/store';
import type { Change } from '../cart-state';

export const CartActions = createActionGroup({
  source: 'Cart',
  events: { changed: props<Change>(), saved: emptyProps(), saveFailed: props<{ error: string }>() },
});
