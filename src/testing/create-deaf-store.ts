import {
  createEnvironmentInjector,
  DestroyRef,
  EnvironmentInjector,
  inject,
  type Type,
} from '@angular/core';
import type { StateSource } from '@ngrx/signals';
import { Events } from '@ngrx/signals/events';
import { ReducerManager } from '@ngrx/store';
import { NEVER } from 'rxjs';
import { DETACHED } from '../runtime/state/detached';
import { followMockStore } from '../runtime/state/follow-mock-store';
import { getStoreState } from '../runtime/state/store-state';
import { findReducerEvents } from '../signals/find-reducer-events';

/** An instance that hears no event. If the test has a Store, real or mock, its mirror follows that. */
export function createDeafStore<Store extends StateSource<object>>(store: Type<Store>): Store {
  const silent = [Events, findReducerEvents()].map((provide) => ({
    provide,
    useValue: { on: () => NEVER },
  }));
  const providers = [store, silent, { provide: DETACHED, useValue: true }];
  const injector = createEnvironmentInjector(providers, inject(EnvironmentInjector));
  inject(DestroyRef).onDestroy(() => injector.destroy());
  const instance = injector.get(store);

  if (inject(ReducerManager, { optional: true })) {
    const state = getStoreState(instance);
    for (const mirror of state.mirrors) followMockStore(state, mirror);
  }
  return instance;
}
