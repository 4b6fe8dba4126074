import ts from 'typescript';
import { declarationOf } from '../../analysis/declarations';
import { mentions } from '../../analysis/names';
import { usesOf } from '../../analysis/references';
import {
  isFunctionNode,
  isWrite,
  onlyResultOf,
  scopeOf,
  unwrap,
  writeTo,
} from '../../analysis/syntax';
import type { Evaluator } from '../../analysis/values/evaluator';
import { alwaysReturns } from './may-both-run';

const MAX_DEPTH = 10;

/**
 * Whether a place in a meta-reducer is reached only for the types that `tests` name, or at the
 * start, when no case runs.
 */
export function isGuarded(
  evaluator: Evaluator,
  place: ts.Node,
  tests: readonly ts.Node[],
  state: ts.Node | undefined,
): boolean {
  const { checker } = evaluator;

  /** Whether a condition has this outcome only for those types, or at the start. */
  function implies(condition: ts.Expression, outcome: boolean, depth = 0): boolean {
    const node = unwrap(condition);
    const follow = (next: ts.Expression | undefined, wanted = outcome): boolean =>
      !!next && depth < MAX_DEPTH && implies(next, wanted, depth + 1);

    if (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.ExclamationToken)
      return follow(node.operand, !outcome);
    if (ts.isBinaryExpression(node)) {
      const operator = node.operatorToken.getText();
      const sides = [node.left, node.right];
      if (operator === (outcome ? '&&' : '||')) return sides.some((side) => follow(side));
      if (operator === '&&' || operator === '||') return sides.every((side) => follow(side));
      const isAbsence =
        declarationOf(checker, node.left) === state &&
        /^(undefined|null)$/.test(node.right.getText());
      return (tests.includes(node) || isAbsence) && outcome !== operator.startsWith('!');
    }
    // indexOf() is falsy for the first of its types.
    if (tests.includes(node)) return outcome && !mentions(node, 'indexOf');
    if (ts.isCallExpression(node)) return follow(predicateOf(node, outcome));

    const variable = declarationOf(checker, node);
    if (variable === state) return !outcome;
    if (!variable || !ts.isVariableDeclaration(variable)) return false;
    return variable.parent.flags & ts.NodeFlags.Const
      ? follow(variable.initializer)
      : isFirstCall(variable, node, outcome);
  }

  function predicateOf(
    { expression, arguments: [callback] }: ts.CallExpression,
    outcome: boolean,
  ): ts.Expression | undefined {
    if (ts.isPropertyAccessExpression(expression) && /^(some|find)$/.test(expression.name.text))
      return outcome && callback && isFunctionNode(callback) ? onlyResultOf(callback) : undefined;
    const callee = evaluator.evaluate(expression);
    return callee.kind === 'function' ? onlyResultOf(callee.node) : undefined;
  }

  /** `if (isFirst) { isFirst = false; … }`, for a flag that nothing else sets. */
  function isFirstCall(flag: ts.VariableDeclaration, use: ts.Node, outcome: boolean): boolean {
    const [write, other] = usesOf(checker, flag, scopeOf(flag)).flatMap(
      (one) => writeTo(one) ?? [],
    );
    const test = ts.findAncestor(use, ts.isIfStatement);
    return (
      !!write &&
      !other &&
      isWrite(write) &&
      write.right.getText() === `${!outcome}` &&
      flag.initializer?.getText() === `${outcome}` &&
      write.parent.parent === test?.thenStatement &&
      test.expression.getText() === `${outcome ? '' : '!'}${use.getText()}`
    );
  }

  function isEnteredByGuard(node: ts.Node): boolean {
    const { parent } = node;
    if (ts.isCaseClause(node)) return tests.includes(node);
    if (ts.isIfStatement(parent) && node !== parent.expression)
      return implies(parent.expression, node === parent.thenStatement);
    if (ts.isConditionalExpression(parent) && node !== parent.condition)
      return implies(parent.condition, node === parent.whenTrue);
    return (
      ts.isBlock(parent) &&
      parent.statements.some(
        (earlier) =>
          earlier.end <= node.pos &&
          ts.isIfStatement(earlier) &&
          alwaysReturns(earlier.thenStatement) &&
          implies(earlier.expression, false),
      )
    );
  }

  return !!ts.findAncestor(place, (node) => !!node.parent && isEnteredByGuard(node));
}
