import {
  type EnvironmentProviders,
  inject,
  InjectionToken,
  Injector,
  provideAppInitializer,
  type Provider,
  type ProviderToken,
} from '@angular/core';
import { FEATURE_STATE_PROVIDER, StoreFeatureModule, UPDATE } from '@ngrx/store';
import { noop } from 'rxjs';
import type { Delivery } from '../delivery/delivery-models';
import { holdBackEffects } from '../delivery/hold-back-effects';
import { DELIVERY, injectDelivery } from '../delivery/inject-delivery';
import { observe } from '../delivery/observe';
import { explainEagerFailure } from '../dev-checks/explain-eager-failure';
import { provideInTwoSteps, runEarlySetUps } from './provide-early';

interface EagerStore {
  /** The public function that asked for the store. */
  readonly caller: { readonly name: string };
  readonly token: ProviderToken<unknown>;
  /** Runs in the injection context, once all eager stores exist. */
  readonly onReady?: () => void;
}

const EAGER_STORES = /* @__PURE__ */ new InjectionToken<EagerStore[]>('');
const RELEASE_EFFECTS = /* @__PURE__ */ new InjectionToken<() => void>('');

/**
 * Creates a store before the injector's effects start, because they may select its mirror as they
 * subscribe. They still get what the store dispatches while it is being created.
 */
export function provideEagerly(store: EagerStore): (Provider | EnvironmentProviders)[] {
  return [
    { provide: EAGER_STORES, multi: true, useValue: store },
    { provide: RELEASE_EFFECTS, useFactory: startEagerStores },
    provideInTwoSteps(() => {
      const release = inject(RELEASE_EFFECTS);
      // The root waits for all its effects. A lazy route has no app initializer to wait for.
      return inject(DELIVERY, { self: true, optional: true }) ? noop : release;
    }),
    provideAppInitializer(() => inject(RELEASE_EFFECTS)()),
  ];
}

function startEagerStores(): () => void {
  const stores = inject(EAGER_STORES);
  const delivery = injectDelivery(stores[0].caller);

  runEarlySetUps();
  delivery.start();
  // A store may read classic slices as it starts.
  inject(FEATURE_STATE_PROVIDER, { optional: true });
  inject(StoreFeatureModule, { optional: true });

  const release = holdBackEffects(delivery, () => createAll(delivery, stores));
  stores.forEach(({ onReady }) => onReady?.());
  return release;
}

function createAll(delivery: Delivery, stores: readonly EagerStore[]): void {
  const injector = inject(Injector);
  const firstErrors = new Map<EagerStore, unknown>();
  let next = 0;

  function createRest(): void {
    while (next < stores.length) {
      const store = stores[next++];
      try {
        injector.get(store.token);
      } catch (error) {
        // Harmless if this is the very store that is dispatching. The second try tells.
        firstErrors.set(store, error);
      }
    }
  }

  // If one store dispatches as it starts, the others have to exist first.
  const stop = observe(delivery, { dispatching: ({ type }) => type === UPDATE || createRest() });
  createRest();
  stop();

  for (const [{ caller, token }, error] of firstErrors) {
    try {
      injector.get(token);
    } catch {
      throw typeof ngDevMode !== 'undefined' && ngDevMode
        ? explainEagerFailure(caller.name, error)
        : error;
    }
  }
}
