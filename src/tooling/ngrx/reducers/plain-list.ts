import ts from 'typescript';
import { declarationOf } from '../../analysis/declarations';
import { usesOf } from '../../analysis/references';
import {
  isArrayMutator,
  methodCallOn,
  returnedExpressions,
  scopeOf,
  unwrap,
  writeTo,
} from '../../analysis/syntax';
import type { Evaluator } from '../../analysis/values/evaluator';

const MAX_DEPTH = 12;

/**
 * Whether each spread in an argument of `createReducer()` always has the same items. The evaluator
 * lays out all branches of a condition as if each were taken, and does not see an array change.
 */
export function isPlainList(evaluator: Evaluator, argument: ts.Expression): boolean {
  const { checker } = evaluator;

  function isPlain(expression: ts.Expression, depth: number): boolean {
    const node = unwrap(ts.isSpreadElement(expression) ? expression.expression : expression);
    const allPlain = (nodes: readonly ts.Expression[]): boolean =>
      nodes.every((inner) => isPlain(inner, depth + 1));

    if (depth > MAX_DEPTH || ts.isConditionalExpression(node) || ts.isBinaryExpression(node))
      return false;
    if (ts.isArrayLiteralExpression(node)) return allPlain(node.elements);
    if (ts.isCallExpression(node)) return allPlain(inputsOf(node));

    if (evaluator.evaluate(node).kind === 'either') return false;
    const declaration = declarationOf(checker, node);
    if (!declaration || !(ts.isVariableDeclaration(declaration) || ts.isParameter(declaration)))
      return true;
    const { initializer } = declaration;
    // What a creator or a case function is made from has no bearing on the list.
    const isLeaf = ['creator', 'function'].includes(evaluator.evaluate(node).kind);
    return !isChanged(declaration) && (!initializer || isLeaf || allPlain([initializer]));
  }

  function inputsOf({ expression, arguments: args }: ts.CallExpression): ts.Expression[] {
    const callee = evaluator.evaluate(expression);
    const receiver = ts.isPropertyAccessExpression(expression) ? [expression.expression] : [];
    return [...args, ...(callee.kind === 'function' ? returnedExpressions(callee.node) : receiver)];
  }

  function isChanged(declaration: ts.NamedDeclaration): boolean {
    return usesOf(checker, declaration, scopeOf(declaration)).some(
      (use) => isArrayMutator(methodCallOn(use)?.name) || writeTo(use),
    );
  }

  return isPlain(argument, 0);
}
