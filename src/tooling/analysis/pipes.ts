import ts from 'typescript';
import { isMethodCall } from './calls';
import { PASSING_ON } from './operators';
import { findAll, methodCallOn } from './syntax';
import type { Evaluator } from './values/evaluator';
import { apiOf, calledApiOf, flatten, type Scope, type Value } from './values/values';

const MAX_DEPTH = 5;
const PIPING = ['pipe', 'asObservable'];
const PASSING_WITHOUT_ARGUMENTS = /^(first|distinctUntilChanged)$/;

/** The last call in `source.pipe(…).pipe(…)`, or `source` itself. */
export function endOfPipes(source: ts.Node): ts.Node {
  const next = methodCallOn(source);
  return next && PIPING.includes(next.name) ? endOfPipes(next.call) : source;
}

/** The operators of `source.pipe(…).pipe(…)`. Those that only pipe others are laid out. */
export function operatorsOf(evaluator: Evaluator, node: ts.Node, scope?: Scope): Value[] {
  if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return [];
  if (!PIPING.includes(node.expression.name.text)) return [];
  return [
    ...operatorsOf(evaluator, node.expression.expression, scope),
    ...layOut(evaluator, evaluator.evaluateList(node.arguments, scope), 0),
  ];
}

function layOut(evaluator: Evaluator, operators: readonly Value[], depth: number): Value[] {
  return operators.flatMap(flatten).flatMap((operator) => {
    const parts = depth < MAX_DEPTH ? partsOf(evaluator, operator) : undefined;
    return parts ? layOut(evaluator, parts, depth + 1) : operator;
  });
}

/** The arguments of RxJS's `pipe(…)`, or of the pipe in `(source) => source.pipe(…)`. */
function partsOf(evaluator: Evaluator, operator: Value): readonly Value[] | undefined {
  if (operator.kind === 'call') return rxjsNameOf(operator) === 'pipe' ? operator.args : undefined;

  const source: Value = { kind: 'probe', node: operator.node };
  const result = evaluator.call(operator, [source], operator.node);
  if (result.kind !== 'call' || result.callee.kind !== 'member') return undefined;
  return result.callee.of === source && result.callee.name === 'pipe' ? result.args : undefined;
}

export function rxjsNameOf(operator: Value | undefined): string | undefined {
  return /^(?:rxjs|@angular\/core\/rxjs-interop).*:(\w+)$/.exec(calledApiOf(operator) ?? '')?.[1];
}

export function ignoresValues(operator: Value): boolean {
  const name = rxjsNameOf(operator) ?? '';
  return (
    [...PASSING_ON, 'startWith', 'takeUntilDestroyed'].includes(name) ||
    (PASSING_WITHOUT_ARGUMENTS.test(name) && operator.kind === 'call' && !operator.args.length)
  );
}

/** Whether it is this operator of a library, or one of the app's that is built on it. */
export function isBuiltOn(evaluator: Evaluator, operator: Value, api: string): boolean {
  return operator.kind === 'function'
    ? findAll(operator.node, ts.isCallExpression).some(
        ({ expression }) => apiOf(evaluator.evaluate(expression)) === api,
      )
    : calledApiOf(operator) === api;
}

/** The function that a call such as `subscribe` hands the values to, if it has one. */
export function callbackOf(evaluator: Evaluator, call: ts.CallExpression, scope?: Scope): Value[] {
  return evaluator
    .evaluateList(call.arguments.slice(0, 1), scope)
    .map((one) => (one.kind === 'object' ? evaluator.member(one, 'next') : one));
}

/** As in `source.subscribe(store)`, where the Store dispatches what it gets. */
export function isObserver(node: ts.Node): boolean {
  const call = node.parent;
  return isMethodCall(call, 'subscribe');
}

/** What an observer, or a callback of `tap`, is given, if a `map` before it says so. */
export function valueEmittedTo(
  evaluator: Evaluator,
  callback: ts.Node,
  scope: Scope,
): Value | undefined {
  const call = callback.parent;
  if (!ts.isCallExpression(call)) return undefined;

  const { expression } = call;
  const isSubscribe =
    ts.isPropertyAccessExpression(expression) && expression.name.text === 'subscribe';
  const operators = operatorsOf(
    evaluator,
    isSubscribe ? expression.expression : call.parent,
    scope,
  );
  const end = operators.findIndex((one) => one.node === call && rxjsNameOf(one) === 'tap');
  const last = operators
    .slice(0, isSubscribe ? undefined : Math.max(end, 0))
    .filter((one) => !ignoresValues(one) && !['tap', 'filter'].includes(rxjsNameOf(one) ?? ''))
    .at(-1);
  return last?.kind === 'call' && rxjsNameOf(last) === 'map' && last.args[0]
    ? evaluator.call(last.args[0], [], last.node)
    : undefined;
}
