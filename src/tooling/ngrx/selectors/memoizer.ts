import ts from 'typescript';
import { calleeOf } from '../../analysis/calls';
import { isNameOf, isUndefined, onlyResultOf } from '../../analysis/syntax';
import type { Evaluator } from '../../analysis/values/evaluator';
import type { Value } from '../../analysis/values/values';

/** What `createSelectorFactory` was given, if it compares only results in a way of its own. */
export interface Memoizer {
  readonly isResultEqual: ts.Expression;
  readonly resultType?: ts.TypeNode;
}

/** Reads `(projector) => resultMemoize(projector, isEqual)`, and the same with `defaultMemoize`. */
export function readMemoizer(evaluator: Evaluator, selector: Value): Memoizer | undefined {
  const factory = selector.kind === 'call' ? selector.callee : undefined;
  if (factory?.kind !== 'call' || factory.args.length !== 1) return undefined;
  const [memoize] = factory.args;
  if (memoize.kind !== 'function' || !ts.isCallExpression(factory.node)) return undefined;

  const [parameter] = memoize.node.parameters;
  const call = onlyResultOf(memoize.node);
  if (!parameter || !call || !ts.isCallExpression(call)) return undefined;
  const [projector, second, third] = call.arguments;
  if (!second || !isNameOf(projector, parameter.name.getText())) return undefined;

  const api = calleeOf(evaluator, call);
  const isResultEqual =
    api === '@ngrx/store:resultMemoize'
      ? second
      : api === '@ngrx/store:defaultMemoize' && isUndefined(second) && third;
  return isResultEqual ? { isResultEqual, resultType: factory.node.typeArguments?.[1] } : undefined;
}
