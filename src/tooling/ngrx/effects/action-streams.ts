import ts from 'typescript';
import type { CodeIndex } from '../../analysis/code-index';
import {
  callbackOf,
  endOfPipes,
  ignoresValues,
  isBuiltOn,
  operatorsOf,
  rxjsNameOf,
} from '../../analysis/pipes';
import { contains, methodCallOn, returnedExpressions, withWrappers } from '../../analysis/syntax';
import type { Scope, Value } from '../../analysis/values/values';
import { type ActionTests, findActionTests } from '../actions/action-tests';

export const OF_TYPE = '@ngrx/effects:ofType';
export const ACTION_STREAMS = [
  '@ngrx/effects:Actions',
  '@ngrx/store:ActionsSubject',
  '@ngrx/store:ScannedActionsSubject',
];

/** Which actions the code at `stream` takes. Nothing, if an `ofType` tells that. */
export function readActionStream(
  index: CodeIndex,
  stream: ts.Node,
  scope?: Scope,
): Pick<ActionTests, 'matched' | 'byShape'> {
  const { evaluator } = index;
  const end = endOfPipes(stream);
  const testsIn = (callback: Value | undefined): ActionTests | undefined =>
    callback?.kind === 'function' ? findActionTests(index, callback, 0) : undefined;
  let shapeTest: ts.Node | undefined;

  for (const operator of operatorsOf(evaluator, end, scope).filter((one) => !ignoresValues(one))) {
    if (isBuiltOn(evaluator, operator, OF_TYPE)) return { matched: [], byShape: [] };

    const tests = testsIn(operator.kind === 'call' ? operator.args[0] : undefined);
    const matched = tests?.matched ?? [];
    if (!['filter', 'first'].includes(rxjsNameOf(operator) ?? ''))
      return { matched, byShape: [shapeTest ?? end] };
    if (tests?.matched.length) return { matched, byShape: tests.byShape.slice(0, 1) };
    shapeTest ??= tests?.byShape[0];
  }

  const next = methodCallOn(end);
  const [observer] = next ? callbackOf(evaluator, next.call, scope) : [];
  const tests = testsIn(observer);
  const isByType = observer?.kind === 'function' && tests && actsOnlyOn(observer.node, tests.cases);
  return {
    matched: tests?.matched ?? [],
    byShape: isByType ? tests.byShape.slice(0, 1) : [shapeTest ?? end],
  };
}

/** Whether all that the callback does is behind one of these tests of the type. */
function actsOnlyOn({ body }: ts.FunctionLikeDeclaration, tests: readonly ts.Node[]): boolean {
  const hasTest = (node: ts.Node): boolean => tests.some((test) => contains(node, test));

  function isGuarded(node: ts.Node): boolean {
    if (ts.isBlock(node)) return node.statements.every(isGuarded);
    if (ts.isExpressionStatement(node)) return isGuarded(node.expression);
    if (ts.isIfStatement(node))
      return hasTest(node.expression) && (!node.elseStatement || isGuarded(node.elseStatement));
    if (ts.isSwitchStatement(node))
      return node.caseBlock.clauses.every(
        (clause) => tests.includes(clause) || clause.statements.every(ts.isBreakStatement),
      );
    return (
      ts.isBinaryExpression(node) && node.operatorToken.getText() === '&&' && hasTest(node.left)
    );
  }
  return !!body && isGuarded(body);
}

/** A stream that a token or a provider hands on is read where that is injected. */
export function isForToken(node: ts.Node): boolean {
  const factory = ts.findAncestor(node, ts.isFunctionLike);
  const name = factory && (ts.isPropertyAssignment(factory.parent) ? factory.parent : factory).name;
  if (!factory || !/^(factory|useFactory)$/.test(name?.getText() ?? '')) return false;

  const stream = withWrappers(endOfPipes(node));
  const alias = ts.isVariableDeclaration(stream.parent) && stream.parent.name.getText();
  return returnedExpressions(factory as ts.FunctionLikeDeclaration).some(
    (returned) => returned === stream || (ts.isIdentifier(returned) && returned.text === alias),
  );
}
