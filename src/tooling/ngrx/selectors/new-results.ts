import ts from 'typescript';
import { isMethodCall } from '../../analysis/calls';
import { declarationOf } from '../../analysis/declarations';
import { readsOutside } from '../../analysis/reads-outside';
import { usesOf } from '../../analysis/references';
import { contains, isReassigned, returnedExpressions, unwrap } from '../../analysis/syntax';
import { partsOf } from '../../analysis/types';
import type { Evaluator } from '../../analysis/values/evaluator';
import type { Selector } from './describe-selector';

const PRIMITIVE =
  ts.TypeFlags.StringLike |
  ts.TypeFlags.NumberLike |
  ts.TypeFlags.BooleanLike |
  ts.TypeFlags.BigIntLike |
  ts.TypeFlags.VoidLike |
  ts.TypeFlags.Null;

const CHOOSING = [
  ts.SyntaxKind.AmpersandAmpersandToken,
  ts.SyntaxKind.BarBarToken,
  ts.SyntaxKind.QuestionQuestionToken,
];

/** Whether a projector may give a new result from the same values. Then it shows when it runs. */
export function mayGiveNewResult(
  evaluator: Evaluator,
  projector: ts.FunctionLikeDeclaration,
): boolean {
  const { checker } = evaluator;

  function mayBeNew(expression: ts.Expression): boolean {
    const node = unwrap(expression);
    if (partsOf(checker.getTypeAtLocation(node)).every(({ flags }) => flags & PRIMITIVE))
      return false;
    if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse].some(mayBeNew);
    if (ts.isBinaryExpression(node) && CHOOSING.includes(node.operatorToken.kind))
      return [node.left, node.right].some(mayBeNew);
    if (ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node))
      return mayBeNew(node.expression);
    if (isMethodCall(node, 'find', 'at')) return mayBeNew(node.expression.expression);
    return !ts.isIdentifier(node) || mayHoldNew(declarationOf(checker, node));
  }

  function mayHoldNew(variable: ts.Node | undefined): boolean {
    if (!variable || !contains(projector, variable)) return false;
    const isPlain = ts.isParameter(variable) || ts.isBindingElement(variable);
    if (!isPlain && !ts.isVariableDeclaration(variable)) return true;
    if (usesOf(checker, variable, projector).some(isReassigned)) return true;
    if (!isPlain) return !variable.initializer || mayBeNew(variable.initializer);
    if (variable.initializer || variable.dotDotDotToken) return true;
    return ts.isBindingElement(variable) && mayHoldNew(variable.parent.parent);
  }

  return returnedExpressions(projector).some(mayBeNew) || readsOutside(evaluator, projector);
}

/** Whether a new slice with the same values may make a selector emit. */
export function showsNewSlice(evaluator: Evaluator, selector: Selector): boolean {
  const shows = (one: Selector): boolean => showsNewSlice(evaluator, one);
  switch (selector.kind) {
    case 'opaque':
      return false;
    case 'root':
    case 'state':
      return true;
    case 'path':
    case 'entities':
      return selector.of.kind !== 'state' && shows(selector.of);
    case 'projection':
      return (
        !selector.memoizer &&
        selector.inputs.some(shows) &&
        mayGiveNewResult(evaluator, selector.projector)
      );
    case 'call':
      return shows(selector.factory.result);
  }
}
