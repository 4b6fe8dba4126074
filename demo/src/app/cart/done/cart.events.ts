import { type } from '@ngrx/signals';
import { eventGroup } from '@ngrx/signals/events';
import type { Change } from '../cart-state';

export const cartEvents = eventGroup({
  source: 'Cart Store',
  events: { changed: type<Change>(), saved: type<void>(), saveFailed: type<{ error: string }>() },
});
