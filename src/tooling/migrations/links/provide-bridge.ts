import type ts from 'typescript';
import type { CodeIndex } from '../../analysis/code-index';
import type { Edit } from '../../edits';
import { bridgeApi } from '../../ngrx/bridge-facts';
import type { App } from '../../ngrx/find-apps';
import { ROOT_STORE } from '../../ngrx/registrations/slice-registrations';
import { fromBridge } from '../bridge';
import { addProvidersOrModule } from './add-providers';
import { onePerRootInjector } from './root-injector';

export function callsIn(
  index: CodeIndex,
  apps: readonly App[],
  ...apis: string[]
): ts.CallExpression[] {
  return index
    .calls(...apis)
    .filter((call) => apps.some(({ files }) => files.has(call.getSourceFile().fileName)));
}

/** The `provideStoreEventsBridge()` calls of the apps, and the root Stores of those that have none. */
export function findRoots(
  index: CodeIndex,
  apps: readonly App[],
): Record<'bridges' | 'bareStores', ts.CallExpression[]> {
  const bridgesOf = (...some: App[]): ts.CallExpression[] =>
    callsIn(index, some, bridgeApi('provideStoreEventsBridge'));
  const bare = apps.filter((app) => !bridgesOf(app).length);
  return {
    bridges: bridgesOf(...apps),
    bareStores: onePerRootInjector(index, callsIn(index, bare, ...ROOT_STORE)),
  };
}

/** Adds the bridge, with these links, beside the root Store of each app that lacks it. */
export function provideBridge(
  index: CodeIndex,
  apps: readonly App[],
  links: readonly string[] = [],
): Edit[] {
  const provider = `${fromBridge('provideStoreEventsBridge')}(${links.length ? `[${links.join(', ')}]` : ''})`;
  return findRoots(index, apps).bareStores.flatMap((store) =>
    addProvidersOrModule(index, store, [provider], 'StoreEventsBridgeModule'),
  );
}
