import { inject, Injector } from '@angular/core';
import {
  FEATURE_STATE_PROVIDER,
  ScannedActionsSubject,
  Store,
  StoreFeatureModule,
} from '@ngrx/store';
import { defer, tap } from 'rxjs';
import type { AnyEvent } from '../signals/any-event';
import type { BridgedStore, RootState } from './delivery-models';

/** Apart from the delivery, which needs the queue, because the queue needs this. */
export function createBridgedStore(): BridgedStore {
  const injector = inject(Injector);
  const scanned = inject(ScannedActionsSubject, { optional: true });
  let instance: Store<RootState> | undefined;

  const store: BridgedStore = {
    get: () => (instance ??= injector.get(Store)),
    events: [],
    state$: defer(() => store.get()).pipe(tap((state) => store.onState?.(state))),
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
