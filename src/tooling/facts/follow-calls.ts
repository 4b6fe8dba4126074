import ts from 'typescript';
import type { Evaluator } from '../evaluation/evaluator';
import { forEachNode } from '../evaluation/syntax';
import type { Scope, Value, ValueOf } from '../evaluation/values';

const MAX_DEPTH = 5;

/**
 * Visits the code of a function, and of the app's functions that it calls, where that
 * `isWorthFollowing`. `calls` holds the calls that led to the node.
 */
export function followCalls(
  evaluator: Evaluator,
  start: { target: ValueOf<'function'>; args: readonly Value[] },
  isWorthFollowing: (args: readonly Value[], callee: ValueOf<'function'>) => boolean,
  visit: (node: ts.Node, scope: Scope, calls: readonly ts.Node[]) => unknown,
): void {
  function walk(
    target: ValueOf<'function'>,
    args: readonly Value[],
    calls: readonly ts.Node[],
  ): void {
    const scope = evaluator.enter(target, args);

    forEachNode(target.node, (node) => {
      if (visit(node, scope, calls) === false) return false;
      if (!ts.isCallExpression(node) || calls.length >= MAX_DEPTH || calls.includes(node))
        return true;

      const callee = evaluator.evaluate(node.expression, scope);
      if (callee.kind !== 'function') return true;
      const calleeArgs = evaluator.evaluateList(node.arguments, scope);
      if (isWorthFollowing(calleeArgs, callee)) walk(callee, calleeArgs, [...calls, node]);
      return true;
    });
  }
  walk(start.target, start.args, []);
}

/** Arguments of which only the one at `position` is known. */
export function argumentsWith(value: Value, position: number): Value[] {
  return [...Array<Value>(position).fill({ kind: 'unknown', node: value.node }), value];
}
