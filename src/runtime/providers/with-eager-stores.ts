import type { ProviderToken } from '@angular/core';
import { assertStores } from '../diagnostics/dev-checks/assert-set-up';
import type { BridgeFeature } from './bridge-feature';
import { provideEagerly } from './provide-eagerly';

/**
 * Creates stores before the first message crosses. A SignalStore that nothing has injected yet
 * does not exist, and misses every event.
 *
 * @example
 * ```ts
 * provideStoreEventsBridge([authEvents], withEagerStores(CartStore));
 * ```
 */
export function withEagerStores(...stores: ProviderToken<object>[]): BridgeFeature<'eagerStores'> {
  if (typeof ngDevMode !== 'undefined' && ngDevMode) {
    assertStores('withEagerStores', stores);
  }
  return {
    ɵkind: 'eagerStores',
    ɵstores: stores,
    ɵproviders: stores.flatMap((token) => provideEagerly({ caller: withEagerStores, token })),
  };
}
