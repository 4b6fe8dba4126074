/** The name of ngrx-toolkit up to NgRx 21, and from 22 on. */
export const TOOLKITS = ['@angular-architects/ngrx-toolkit', '@ngrx-toolkit/core'];

/** What generated code uses of the toolkit, for a check that comes before its installation. */
export const declareToolkit = (name: string): string => `declare module '${name}' {
  import type { EmptyFeatureResult, SignalStoreFeature } from '@ngrx/signals';
  export function withDevtools(name: string): SignalStoreFeature<EmptyFeatureResult, EmptyFeatureResult>;
  export const withDevToolsStub: typeof withDevtools;
  export function provideDevtoolsConfig(config: { name?: string }): import('@angular/core').ValueProvider;
}
`;
