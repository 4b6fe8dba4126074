import ts from 'typescript';
import type { ImportUse } from '../../analysis/import-uses';
import { type Edit, remove, replace } from '../../edits';

const PROVIDERS = ['provideStoreEventsBridge', 'provideBridgeLinks'];

export interface EagerProvider {
  readonly call: ts.CallExpression;
  readonly stores: readonly ts.Expression[];
}

/** Each provider of the bridge that does no more than create stores. */
export function findEagerProviders(uses: readonly ImportUse[]): EagerProvider[] {
  const callsOf = (...names: string[]): ts.CallExpression[] =>
    uses.flatMap(({ node, node: { parent }, name = '' }) =>
      names.includes(name) && ts.isCallExpression(parent) && parent.expression === node
        ? parent
        : [],
    );
  const eager = callsOf('withEagerStores');

  return callsOf(...PROVIDERS).flatMap((call) => {
    const features = eager.filter(({ parent }) => parent === call);
    if (call.arguments.filter((one) => !isEmptyList(one)).length > features.length) return [];
    return { call, stores: features.flatMap((feature) => [...feature.arguments]) };
  });
}

function isEmptyList(node: ts.Node): boolean {
  return ts.isArrayLiteralExpression(node) && !node.elements.length;
}

/** `provideEagerStores` gives the text that names the app's copy of that function. */
export function replaceProvider(
  { call, stores }: EagerProvider,
  provideEagerStores: () => string,
): Edit {
  if (stores.length)
    return replace(
      call,
      `${provideEagerStores()}(${stores.map((store) => store.getText()).join(', ')})`,
    );
  return ts.isArrayLiteralExpression(call.parent) ? remove(call) : replace(call, '[]');
}
