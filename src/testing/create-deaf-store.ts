import {
  createEnvironmentInjector,
  DestroyRef,
  EnvironmentInjector,
  inject,
  type Type,
} from '@angular/core';
import { Events } from '@ngrx/signals/events';
import { NEVER } from 'rxjs';
import { DETACHED } from '../runtime/state/detached';
import { isStoreMocked } from '../runtime/state/inject-moved-slices';
import { findReducerEvents } from '../signals/find-reducer-events';

/** An instance that hears no event. Its mirror joins only a `MockStore`, whose state seeds it. */
export function createDeafStore<Store>(store: Type<Store>): Store {
  const detached = isStoreMocked() ? [] : [{ provide: DETACHED, useValue: true }];
  const silent = [Events, findReducerEvents()].map((provide) => ({
    provide,
    useValue: { on: () => NEVER },
  }));
  const providers = [store, silent, detached];
  const injector = createEnvironmentInjector(providers, inject(EnvironmentInjector));
  inject(DestroyRef).onDestroy(() => injector.destroy());
  return injector.get(store);
}
