import { inject } from '@angular/core';
import { DELIVERY } from '../../delivery/inject-delivery';
import { observeUntilDestroyed } from '../../delivery/observe';
import type { AnyEvent } from '../../../signals/any-event';
import type { BridgeFeature } from '../../providers/bridge-feature';
import { provideEarly } from '../../providers/provide-early';

/**
 * Shows unlinked events in the Store DevTools timeline. It does nothing in production.
 *
 * @example
 * ```ts
 * provideStoreEventsBridge(links, withDevtoolsEvents());
 * ```
 */
export function withDevtoolsEvents(): BridgeFeature<'devtoolsEvents'> {
  return {
    ɵkind: 'devtoolsEvents',
    ɵproviders:
      typeof ngDevMode !== 'undefined' && ngDevMode ? [provideEarly(announceUnlinkedEvents)] : [],
  };
}

function announceUnlinkedEvents(): void {
  const delivery = inject(DELIVERY);

  observeUntilDestroyed(delivery, {
    translated(direction, event, result) {
      if (direction !== 'toStore' || result.length) return;

      // The prefix exempts it from the runtime checks. The brackets keep it from code that tests
      // how a type ends.
      const action = { type: `@ngrx/event (${event.type})`, payload: (event as AnyEvent).payload };
      delivery.send(action);
    },
  });
}
