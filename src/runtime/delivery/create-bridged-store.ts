import { EnvironmentInjector, inject } from '@angular/core';
import {
  FEATURE_STATE_PROVIDER,
  ScannedActionsSubject,
  Store,
  StoreFeatureModule,
} from '@ngrx/store';
import type { AnyEvent } from '../../signals/any-event';
import type { BridgedStore, RootState } from './delivery-models';

/** Apart from the delivery, which needs the queue, because the queue needs this. */
export function createBridgedStore(): BridgedStore {
  const injector = inject(EnvironmentInjector);
  const scanned = inject(ScannedActionsSubject, { optional: true });
  let instance: Store<RootState> | undefined;

  const store: BridgedStore = {
    get: () => (instance ??= injector.get(Store)),
    events: [],
    watch: (listener) =>
      store.get().subscribe((state) => {
        store.onState?.(state);
        listener();
      }),
    listen: (listener) =>
      scanned?.subscribe(() => {
        for (const event of store.events) listener(event as AnyEvent);
      }),
    addSlices() {
      store.get();
      inject(FEATURE_STATE_PROVIDER, { optional: true });
      inject(StoreFeatureModule, { optional: true });
    },
  };
  return store;
}
