import {
  createEnvironmentInjector,
  DestroyRef,
  EnvironmentInjector,
  inject,
  type Type,
} from '@angular/core';
import type { StateSource } from '@ngrx/signals';
import { Events } from '@ngrx/signals/events';

import { NEVER } from 'rxjs';
import { DETACHED } from '../runtime/state/detached';

import { findReducerEvents } from '../signals/find-reducer-events';
import { seedStore } from './provide-state-from';

/** An instance that hears no event. If the test has a Store, real or mock, its mirror follows that. */
export function createDeafStore<Store extends StateSource<object>>(store: Type<Store>): Store {
  const silent = [Events, findReducerEvents()].map((provide) => ({
    provide,
    useValue: { on: () => NEVER },
  }));
  const providers = [store, silent, { provide: DETACHED, useValue: 'mock' }];
  const injector = createEnvironmentInjector(providers, inject(EnvironmentInjector));
  inject(DestroyRef).onDestroy(() => injector.destroy());
  return seedStore(store, injector.get(store));
}
