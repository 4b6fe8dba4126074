import {
  DestroyRef,
  type EnvironmentProviders,
  inject,
  InjectionToken,
  Injector,
  provideAppInitializer,
  type Provider,
  type ProviderToken,
} from '@angular/core';
import { FEATURE_STATE_PROVIDER, StoreFeatureModule, UPDATE } from '@ngrx/store';
import { DELIVERY, injectDelivery } from '../delivery/inject-delivery';
import { observe } from '../delivery/observe';
import { explainEagerFailure } from '../dev-checks/explain-eager-failure';
import { noop } from 'rxjs';
import { provideInTwoSteps } from './provide-early';

/**
 * Creates `token` as late as is safe: just before the first message, or else at the end of
 * start-up. Any earlier, and no effect would be listening to what its `onInit` dispatches.
 */
export function provideEagerly(
  caller: { readonly name: string },
  token: ProviderToken<unknown>,
): (Provider | EnvironmentProviders)[] {
  const FINISH = new InjectionToken<() => void>('');

  function watch(): () => void {
    const injector = inject(Injector);
    let earlyError: unknown;

    const stop = observe(injectDelivery(caller), {
      dispatching({ type }) {
        // The slices that a store may read are not in the state yet.
        if (type === UPDATE) return;
        stop();
        try {
          injector.get(token);
        } catch (error) {
          // Harmless if the store itself is dispatching from its constructor. The second try tells.
          earlyError = error;
        }
      },
    });
    inject(DestroyRef).onDestroy(stop);

    return () => {
      injector.get(FEATURE_STATE_PROVIDER, null);
      injector.get(StoreFeatureModule, null);
      stop();
      try {
        injector.get(token);
      } catch (error) {
        throw ngDevMode
          ? explainEagerFailure(caller.name, earlyError ?? error)
          : (earlyError ?? error);
      }
    };
  }

  return [
    { provide: FINISH, useFactory: watch },
    provideInTwoSteps(() => {
      const finish = inject(FINISH);
      // A lazy route has no app initializers.
      return inject(DELIVERY, { self: true, optional: true }) ? noop : finish;
    }),
    provideAppInitializer(() => inject(FINISH)()),
  ];
}
