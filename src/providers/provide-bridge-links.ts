import {
  DestroyRef,
  type EnvironmentProviders,
  inject,
  makeEnvironmentProviders,
} from '@angular/core';
import { assertFeatures } from '../dev-checks/assert-set-up';
import type { BridgeLinks } from '../links/link-models';
import type { BridgeFeature } from './bridge-feature';
import { provideEarly } from './provide-early';
import { registerLinks } from './register-links';

/**
 * Registers links for the life of a lazy route or module.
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

  return makeEnvironmentProviders([
    provideEarly(() => {
      inject(DestroyRef).onDestroy(registerLinks(provideBridgeLinks, links));
    }),
    features.map((feature) => feature.ɵproviders),
  ]);
}
