import type ts from 'typescript';
import { isMethodCall, libraryCall, type MethodCall } from '../../analysis/calls';
import type { CodeIndex } from '../../analysis/code-index';
import type { Evaluator } from '../../analysis/values/evaluator';
import { apiOf } from '../../analysis/values/values';

export const STORE_DISPATCH = '@ngrx/store:Store#.dispatch';
export const SELECT = [
  '@ngrx/store:Store#.select',
  '@ngrx/store:Store#.selectSignal',
  '@ngrx/store:select',
];

/** Each `store.dispatch(…)`. */
export function findDispatchCalls(index: CodeIndex): MethodCall[] {
  return index.calls(STORE_DISPATCH).filter((call) => isMethodCall(call, 'dispatch'));
}

/** A `select` or `selectSignal` on the Store, in either spelling. */
export interface Selection {
  readonly node: ts.CallExpression;
  readonly store: ts.Expression;
  readonly isSignal: boolean;
  /** `store.select(…)`, or `store.pipe(select(…))` if no other operator is in that pipe. */
  readonly source: ts.Expression | undefined;
  /** The pipe that holds the next operators. */
  readonly pipe: MethodCall | undefined;
  readonly operators: readonly ts.Expression[];
  /** All of the above. */
  readonly whole: ts.Expression;
}

export function findSelections(index: CodeIndex): Selection[] {
  return index.calls(...SELECT).flatMap((node): Selection | [] => {
    if (isMethodCall(node, 'select', 'selectSignal') && isOnStore(index, node))
      return withNextPipe(node, node.expression.expression, node);

    const pipe = node.parent;
    if (!isMethodCall(pipe, 'pipe') || !isOnStore(index, pipe)) return [];
    const ahead = pipe.arguments.slice(0, pipe.arguments.indexOf(node));
    if (!ahead.every((operator) => endsOnly(index, operator))) return [];
    const store = pipe.expression.expression;
    const operators = pipe.arguments.filter((operator) => operator !== node);
    return operators.length
      ? { node, store, isSignal: false, source: undefined, pipe, operators, whole: pipe }
      : withNextPipe(node, store, pipe);
  });
}

/** It does the same ahead of a `select` as behind it. */
function endsOnly({ evaluator }: CodeIndex, operator: ts.Expression): boolean {
  const name = libraryCall(evaluator, operator) ?? '';
  return name.startsWith('takeUntil') || takesOne(evaluator, operator);
}

export function takesOne(evaluator: Evaluator, operator: ts.Expression): boolean {
  const name = libraryCall(evaluator, operator);
  const args = name && (operator as ts.CallExpression).arguments.map((one) => one.getText()).join();
  return (name === 'take' && args === '1') || (name === 'first' && args === '');
}

function withNextPipe(
  node: ts.CallExpression,
  store: ts.Expression,
  source: ts.Expression,
): Selection {
  const next = source.parent.parent;
  const pipe =
    isMethodCall(next, 'pipe') && next.expression.expression === source ? next : undefined;
  const isSignal = isMethodCall(node, 'selectSignal');
  return {
    node,
    store,
    isSignal,
    source,
    pipe,
    operators: pipe?.arguments ?? [],
    whole: pipe ?? source,
  };
}

function isOnStore({ evaluator }: CodeIndex, call: MethodCall): boolean {
  return apiOf(evaluator.evaluate(call.expression.expression)) === '@ngrx/store:Store#';
}
