import { inject } from '@angular/core';
import { signalStoreFeature, withComputed, withMethods, withState } from '@ngrx/signals';
import {
  type EventCreator,
  Events,
  injectDispatch,
  on,
  withEventHandlers,
  withReducer,
} from '@ngrx/signals/events';
import { resubscribeOnError } from 'ngrx-store-events-bridge/signals';
import { map } from 'rxjs';
import { Catalog } from '../../catalog/catalog';
import {
  applyChange,
  confirmOldest,
  initialCartState,
  rollBackOldest,
  summarize,
} from '../cart-state';
import { sendInTurn } from '../send-in-turn';
import { cartEvents } from './cart.events';

/** The finished cart, which is the same with and without a Store. */
export const withCart = (loggedOut: EventCreator<string, void>) =>
  signalStoreFeature(
    withState(initialCartState),
    withComputed(({ quantities, outbox }, catalog = inject(Catalog)) => ({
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
    withEventHandlers(({ outbox }, events = inject(Events)) => ({
      sendOutbox: events
        .on(cartEvents.changed, cartEvents.saved, cartEvents.saveFailed, loggedOut)
        .pipe(
          map(() => outbox().at(0)),
          sendInTurn(cartEvents.saved, cartEvents.saveFailed),
          resubscribeOnError(),
        ),
    })),
  );
