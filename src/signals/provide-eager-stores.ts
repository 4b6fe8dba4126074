import {
  type EnvironmentProviders,
  inject,
  InjectionToken,
  makeEnvironmentProviders,
  type ProviderToken,
} from '@angular/core';
import { noop } from 'rxjs';
import { EVENT_QUEUE } from './event-queue';
import { provideInTwoSteps } from './provide-in-two-steps';
import { runInQueue } from './run-in-queue';

const EAGER_STORES = /* @__PURE__ */ new InjectionToken<ProviderToken<object>[][]>('');

/**
 * Takes the place of `provideState`: creates stores before the injector's initializers, modules and
 * handlers start. A store that nothing has injected yet does not exist, and misses every event.
 *
 * @example
 * ```ts
 * providers: [provideEventQueue(), provideEagerStores(AuthStore, CartStore)];
 * ```
 */
export function provideEagerStores(...stores: ProviderToken<object>[]): EnvironmentProviders {
  return makeEnvironmentProviders([
    { provide: EAGER_STORES, multi: true, useValue: stores },
    provideInTwoSteps(() => {
      const queue = inject(EVENT_QUEUE, { optional: true });
      // What one store dispatches as it starts waits until those of all calls exist.
      runInQueue(() => {
        for (const store of inject(EAGER_STORES).flat()) inject(store);
        // The Store emits when it gets a slice.
        queue?.emitState();
      });
      return noop;
    }),
  ]);
}
