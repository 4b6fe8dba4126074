import ts from 'typescript';
import { calleeOf } from '../../analysis/calls';
import type { CodeIndex } from '../../analysis/code-index';
import { declarationOf } from '../../analysis/declarations';
import { findAll } from '../../analysis/syntax';
import { bridgeApi } from '../../ngrx/bridge-facts';
import type { EffectGroup, Subscribed } from '../../ngrx/effects/effect';

/** A store that an earlier run wrote for a group. */
export interface HandlerStore {
  readonly name: string;
  /** Its `signalStore()`. */
  readonly call: ts.CallExpression;
  readonly factory: ts.ArrowFunction;
  readonly list: ts.ArrayLiteralExpression | ts.ObjectLiteralExpression;
  /** Its `withBridgeLinks()`. */
  readonly links?: ts.CallExpression;
  /** The item of the list that subscribes to an effect that is still classic. */
  itemOf(effect: Subscribed): ts.Node | undefined;
}

const WITH_HANDLERS = ['withEventHandlers', 'withEffects'].map(
  (name) => `@ngrx/signals/events:${name}`,
);

export function findHandlerStores(index: CodeIndex, { owner }: EffectGroup): HandlerStore[] {
  const { evaluator } = index;

  return index.calls(...WITH_HANDLERS).flatMap((feature): HandlerStore | [] => {
    const call = feature.parent;
    const [factory] = feature.arguments;
    if (feature.getSourceFile() !== owner.getSourceFile()) return [];
    if (!ts.isCallExpression(call) || !ts.isVariableDeclaration(call.parent)) return [];
    if (!factory || !ts.isArrowFunction(factory)) return [];

    const body = ts.isParenthesizedExpression(factory.body)
      ? factory.body.expression
      : factory.body;
    const list = ts.isConditionalExpression(body) ? body.whenFalse : body;
    if (!ts.isArrayLiteralExpression(list) && !ts.isObjectLiteralExpression(list)) return [];
    const instance = factory.parameters.find(({ initializer }) =>
      findAll(initializer ?? factory.equalsGreaterThanToken, ts.isIdentifier).some(
        (name) => declarationOf(evaluator.checker, name) === owner,
      ),
    );
    if (!instance && !ts.isSourceFile(owner)) return [];

    function isNameOf({ name, declaration }: Subscribed, use: ts.Identifier): boolean {
      const target = declarationOf(evaluator.checker, use);
      if (!instance) return target === declaration;
      const { parent } = use;
      const member = ts.isPropertyAccessExpression(parent)
        ? parent.name
        : ts.isElementAccessExpression(parent) && parent.argumentExpression;
      return target === instance && !!member && (member as ts.Identifier).text === name;
    }

    const items: readonly ts.Node[] = 'elements' in list ? list.elements : list.properties;
    return {
      name: call.parent.name.getText(),
      call,
      factory,
      list,
      links: call.arguments
        .filter(ts.isCallExpression)
        .find((one) => calleeOf(evaluator, one) === bridgeApi('withBridgeLinks')),
      itemOf: (effect) =>
        items.find((item) => findAll(item, ts.isIdentifier).some((use) => isNameOf(effect, use))),
    };
  });
}
