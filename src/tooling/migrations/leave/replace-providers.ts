import ts from 'typescript';
import { calledNameOf } from '../../analysis/calls';
import type { ImportUse } from '../../analysis/import-uses';
import { type Edit, remove, replace } from '../../edits';

const PROVIDERS = ['provideStoreEventsBridge', 'provideBridgeLinks'];

export interface EagerProvider {
  readonly call: ts.CallExpression;
  readonly stores: readonly ts.Expression[];
}

/** Each provider of the bridge that does no more than create stores, and register links if those go. */
export function findEagerProviders(uses: readonly ImportUse[], doLinksGo = false): EagerProvider[] {
  const callsOf = (...names: string[]): ts.CallExpression[] =>
    uses.flatMap(({ node, node: { parent }, name = '' }) =>
      names.includes(name) && ts.isCallExpression(parent) && parent.expression === node
        ? parent
        : [],
    );
  const eager = callsOf('withEagerStores');

  return callsOf(...PROVIDERS).flatMap((call) => {
    const features = eager.filter(({ parent }) => parent === call);
    const others = call.arguments.filter((one) => !features.some((feature) => feature === one));
    const isLinks = (node: ts.Node): boolean =>
      isEmptyList(node) ||
      (doLinksGo && node === call.arguments[0] && !/^with/.test(calledNameOf(node)));
    if (!others.every(isLinks)) return [];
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
