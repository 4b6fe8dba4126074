import type { EnvironmentProviders, Provider, ProviderToken } from '@angular/core';

/** An optional part of the bridge, as a `with…` function returns it. Its members are not public API. */
export interface BridgeFeature<Kind extends string = string> {
  readonly ɵkind: Kind;
  readonly ɵproviders: (Provider | EnvironmentProviders)[];
  readonly ɵstores?: readonly ProviderToken<object>[];
}
