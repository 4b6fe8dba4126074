import { inject } from '@angular/core';
import { signalStore, withFeature } from '@ngrx/signals';
import { on, withReducer } from '@ngrx/signals/events';
import type { Action } from '@ngrx/store';
import { withClassicReducer } from 'ngrx-store-events-bridge';
import { ParityLog } from '../../panel/parity-log';
import { applyChange, type CartState } from '../cart-state';
import { cartReducer } from '../classic/cart.reducer';
import { cartEvents } from './cart.events';

/** The classic reducer, less the one case that has been rewritten below. */
function remainingCases(state: CartState | undefined, action: Action): CartState {
  return state && action.type === cartEvents.changed.type ? state : cartReducer(state, action);
}

/** It has no handlers, so each request is still sent once, by the classic effect. */
export const CartStore = signalStore(
  // The panel sets the state right once the planted bug is switched off.
  { providedIn: 'root', protectedState: false },
  withClassicReducer(remainingCases),
  withFeature((_, { hasPlantedBug } = inject(ParityLog)) =>
    withReducer<CartState>(
      on(cartEvents.changed, ({ payload }, state) => {
        const next = applyChange(state, payload);
        return hasPlantedBug() ? { outbox: next.outbox } : next;
      }),
    ),
  ),
);
