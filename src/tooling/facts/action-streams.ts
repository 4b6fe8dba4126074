import ts from 'typescript';
import { methodCallOn } from '../evaluation/syntax';
import type { Scope, Value } from '../evaluation/values';
import { type ActionTests, findActionTests } from './action-tests';
import type { CodeIndex } from './code-index';
import { endOfPipes, isBlind, isBuiltOn, operatorsOf, rxjsNameOf } from './pipes';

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

  for (const operator of operatorsOf(evaluator, end, scope).filter((one) => !isBlind(one))) {
    if (isBuiltOn(evaluator, operator, OF_TYPE)) return { matched: [], byShape: [] };

    const tests = testsIn(operator.kind === 'call' ? operator.args[0] : undefined);
    const matched = tests?.matched ?? [];
    if (!['filter', 'first'].includes(rxjsNameOf(operator) ?? ''))
      return { matched, byShape: [shapeTest ?? end] };
    if (tests?.matched.length) return { matched, byShape: tests.byShape.slice(0, 1) };
    shapeTest ??= tests?.byShape[0];
  }

  const next = methodCallOn(end);
  const [observer] = evaluator.evaluateList(next?.call.arguments, scope);
  return { matched: testsIn(observer)?.matched ?? [], byShape: [shapeTest ?? end] };
}

/** A stream that a token or a provider hands on is read where that is injected. */
export function isForToken(node: ts.Node): boolean {
  return !!ts.findAncestor(
    node,
    (ancestor) =>
      ts.isObjectLiteralElementLike(ancestor) &&
      ['factory', 'useFactory'].includes(ancestor.name?.getText() ?? ''),
  );
}
