import { inject } from '@angular/core';
import { signalStore, withComputed, withMethods, withState } from '@ngrx/signals';
import { Events, injectDispatch, on, withEventHandlers, withReducer } from '@ngrx/signals/events';
import { resubscribeOnError, withStoreMirror } from 'ngrx-store-events-bridge';
import { map } from 'rxjs';
import { authEvents } from '../../auth/auth.events';
import { CatalogStore } from '../../catalog/catalog.store';
import {
  applyChange,
  confirmOldest,
  initialCartState,
  rollBackOldest,
  summarize,
} from '../cart-state';
import { sendInTurn } from '../send-in-turn';
import { cartEvents } from './cart.events';

export const CartStore = signalStore(
  { providedIn: 'root' },
  withState(initialCartState),
  withComputed(({ quantities, outbox }, catalog = inject(CatalogStore)) => ({
    summary: () => summarize({ quantities: quantities(), outbox: outbox() }, catalog.entityMap()),
  })),
  withMethods((_, dispatch = injectDispatch(cartEvents)) => ({
    change: (productId: string, by: number) => dispatch.changed({ productId, by }),
  })),
  withReducer(
    on(cartEvents.changed, ({ payload }, state) => applyChange(state, payload)),
    on(cartEvents.saved, () => confirmOldest),
    on(cartEvents.saveFailed, () => rollBackOldest),
  ),
  withStoreMirror('cart'),
  withEventHandlers(({ outbox }, events = inject(Events)) => ({
    sendOutbox: events
      .on(cartEvents.changed, cartEvents.saved, cartEvents.saveFailed, authEvents.loggedOut)
      .pipe(
        map(() => outbox().at(0)),
        sendInTurn(cartEvents.saved, cartEvents.saveFailed),
        resubscribeOnError(),
      ),
  })),
);
