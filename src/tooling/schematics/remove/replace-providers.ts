import ts from 'typescript';
import { type Edit, imported, remove, replace } from '../editing';
import type { BridgeUse } from './bridge-uses';

const PROVIDERS = ['provideStoreEventsBridge', 'provideBridgeLinks'];

export interface Replacement {
  readonly call: ts.CallExpression;
  readonly edit: Edit;
}

/** Replaces each provider of the bridge that does no more than create stores. */
export function replaceProviders(uses: readonly BridgeUse[]): Replacement[] {
  const callsOf = (...names: string[]): ts.CallExpression[] =>
    uses.flatMap(({ node, node: { parent }, name = '' }) =>
      names.includes(name) && ts.isCallExpression(parent) && parent.expression === node
        ? parent
        : [],
    );
  const eager = callsOf('withEagerStores').filter(
    (call) => !call.arguments.some(ts.isSpreadElement),
  );

  return callsOf(...PROVIDERS).flatMap((call) => {
    const features = eager.filter(({ parent }) => parent === call);
    if (call.arguments.filter((one) => !isEmptyList(one)).length > features.length) return [];
    return {
      call,
      edit: createEagerly(
        call,
        features.flatMap((feature) => [...feature.arguments]),
      ),
    };
  });
}

function isEmptyList(node: ts.Node): boolean {
  return ts.isArrayLiteralExpression(node) && !node.elements.length;
}

function createEagerly(call: ts.CallExpression, stores: readonly ts.Expression[]): Edit {
  if (!stores.length)
    return ts.isArrayLiteralExpression(call.parent) ? remove(call) : replace(call, '[]');

  const fromCore = (name: string): string => imported(name, '@angular/core');
  const lines = stores.map((store) => `${fromCore('inject')}(${store.getText()});\n`);
  return replace(call, `${fromCore('provideEnvironmentInitializer')}(() => {\n${lines.join('')}})`);
}
