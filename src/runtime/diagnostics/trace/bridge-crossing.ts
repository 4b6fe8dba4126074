import { inject } from '@angular/core';
import type { Action } from '@ngrx/store';
import { DELIVERY } from '../../delivery/inject-delivery';
import { observeUntilDestroyed } from '../../delivery/observe';
import type { BridgeDirection } from '../../links/link-models';

/** A linked message, and what the other side got for it. */
export interface BridgeCrossing {
  readonly direction: BridgeDirection;
  readonly source: Action;
  readonly result: readonly Action[];
  /** When the source was dispatched, as `Date.now()`. */
  readonly time: number;
}

/** Reports crossings until the current injection context is destroyed. */
export function observeCrossings(onCrossing: (crossing: BridgeCrossing) => void): void {
  observeUntilDestroyed(inject(DELIVERY), {
    translated(direction, source, result) {
      if (result.length) onCrossing({ direction, source, result, time: Date.now() });
    },
  });
}
