import { InjectionToken, type Signal } from '@angular/core';
import type { BridgeCrossing, ParityCounts } from 'ngrx-store-events-bridge';

/** What the panel shows of the Store and the bridge, at the stages that have them. */
export interface StoreView {
  readonly cart: Signal<object | undefined>;
  readonly trace: Signal<readonly BridgeCrossing[]>;
  readonly parity?: ParityCounts;
}

export const STORE_VIEW = new InjectionToken<StoreView>('STORE_VIEW');
