import {
  DestroyRef,
  EnvironmentInjector,
  type EnvironmentProviders,
  inject,
  makeEnvironmentProviders,
  type ProviderToken,
} from '@angular/core';
import { noop } from 'rxjs';
import { DELIVERY } from '../delivery/inject-delivery';
import { assertFeatures } from '../diagnostics/dev-checks/assert-set-up';
import type { BridgeLinks } from '../links/link-models';
import type { BridgeFeature } from './bridge-feature';
import { provideInTwoSteps } from '../../signals/provide-in-two-steps';
import { provideEarly } from './provide-early';
import { registerLinks } from './register-links';

/**
 * Registers links for the life of a lazy route or module, and of the eager stores beside them.
 *
 * @example
 * ```ts
 * const route: Route = {
 *   path: 'reviews',
 *   providers: [ReviewsStore, provideBridgeLinks([reviewEvents], withEagerStores(ReviewsStore))],
 * };
 * ```
 */
export function provideBridgeLinks(
  links: BridgeLinks,
  ...features: BridgeFeature<'eagerStores'>[]
): EnvironmentProviders {
  if (typeof ngDevMode !== 'undefined' && ngDevMode) {
    assertFeatures('provideBridgeLinks', features);
  }
  const stores = features.flatMap((feature) => feature.ɵstores ?? []);

  return makeEnvironmentProviders([
    provideEarly(() => {
      inject(DestroyRef).onDestroy(registerLinks(provideBridgeLinks, links));
    }),
    features.map((feature) => feature.ɵproviders),
    // The second step comes after the stores have been created.
    provideInTwoSteps(() => (stores.length ? () => keepLinksFor(stores, links) : noop)),
  ]);
}

/** A store that an outer injector provides outlives this one, and still needs its links. */
function keepLinksFor(stores: readonly ProviderToken<object>[], links: BridgeLinks): void {
  const app = inject(DELIVERY).injector;
  const remove = registerLinks(provideBridgeLinks, links);
  let injector = inject(EnvironmentInjector);
  let unfound = stores;

  while (injector !== app) {
    const current = injector;
    unfound = unfound.filter((store) => !provides(current, store));
    if (!unfound.length) return void injector.get(DestroyRef).onDestroy(remove);
    injector = injector.get(EnvironmentInjector, null, { skipSelf: true }) ?? app;
  }
}

function provides(injector: EnvironmentInjector, store: ProviderToken<object>): boolean {
  try {
    return !!injector.get(store, null, { self: true });
  } catch {
    // A shadow that threw as it was created, which has been reported.
    return true;
  }
}
