import ts from 'typescript';
import type { Evaluator } from '../../analysis/values/evaluator';
import { apiOf } from '../../analysis/values/values';

export type MethodCall = ts.CallExpression & { expression: ts.PropertyAccessExpression };

export function isMethodCall(node: ts.Node | undefined, ...names: string[]): node is MethodCall {
  return (
    !!node &&
    ts.isCallExpression(node) &&
    ts.isPropertyAccessExpression(node.expression) &&
    names.includes(node.expression.name.text)
  );
}

/** The name of the library function that `node` calls, such as `take`, without its package. */
export function libraryCall(evaluator: Evaluator, node: ts.Node | undefined): string | undefined {
  if (!node || !ts.isCallExpression(node)) return undefined;
  return /^(?:rxjs|@ngrx|@angular)[^:]*:(.*)/.exec(
    apiOf(evaluator.evaluate(node.expression)) ?? '',
  )?.[1];
}

export function isInlineFunction(
  node: ts.Node | undefined,
): node is ts.ArrowFunction | ts.FunctionExpression {
  return !!node && (ts.isArrowFunction(node) || ts.isFunctionExpression(node));
}

/** What a function returns, if that is all that it does. */
export function soleResultOf({ body }: ts.FunctionLikeDeclaration): ts.Expression | undefined {
  if (!body || !ts.isBlock(body)) return body;
  const [first] = body.statements;
  return first && ts.isReturnStatement(first) ? first.expression : undefined;
}

export const lowerFirst = (name: string): string => name.charAt(0).toLowerCase() + name.slice(1);
export const upperFirst = (name: string): string => name.charAt(0).toUpperCase() + name.slice(1);

/** Whether the code gives this name a new value, be it through a pattern or a loop. */
export function isWritten(use: ts.Node): boolean {
  const { parent } = use;
  if (ts.isPrefixUnaryExpression(parent) || ts.isPostfixUnaryExpression(parent))
    return [ts.SyntaxKind.PlusPlusToken, ts.SyntaxKind.MinusMinusToken].includes(parent.operator);
  if (ts.isForInStatement(parent) || ts.isForOfStatement(parent)) return parent.initializer === use;
  if (ts.isBinaryExpression(parent)) {
    const { kind } = parent.operatorToken;
    const assigns = kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment;
    return assigns && parent.left === use;
  }
  const mayBePattern =
    ts.isArrayLiteralExpression(parent) ||
    ts.isObjectLiteralExpression(parent) ||
    ts.isObjectLiteralElementLike(parent) ||
    ts.isSpreadElement(parent);
  return mayBePattern && isWritten(parent);
}
