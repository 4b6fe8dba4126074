import ts from 'typescript';
import type { Evaluator } from '../evaluation/evaluator';
import { forEachNode } from '../evaluation/syntax';
import { optionsOf, type Scope, type Value, type ValueOf } from '../evaluation/values';

const MAX_DEPTH = 8;

export type IsWorthFollowing = (
  args: readonly Value[],
  callee: ValueOf<'function'>,
  call: ts.CallExpression,
  scope: Scope,
) => boolean;
/** `calls` holds the calls that led to the node. */
export type Visit = (node: ts.Node, scope: Scope, calls: readonly ts.Node[]) => unknown;

/** Visits the code of a function, and of the app's functions that it calls. */
export function followCalls(
  evaluator: Evaluator,
  { target, args }: { target: ValueOf<'function'>; args: readonly Value[] },
  isWorthFollowing: IsWorthFollowing,
  visit: Visit,
): void {
  followCallsIn(evaluator, target.node, evaluator.enter(target, args), isWorthFollowing, visit);
}

export function followCallsIn(
  evaluator: Evaluator,
  code: ts.Node,
  scope: Scope,
  isWorthFollowing: IsWorthFollowing,
  visit: Visit,
  calls: readonly ts.Node[] = [],
): void {
  forEachNode(code, (node) => {
    if (visit(node, scope, calls) === false) return false;
    if (!ts.isCallExpression(node) || calls.length >= MAX_DEPTH || calls.includes(node))
      return true;

    for (const callee of optionsOf(evaluator.evaluate(node.expression, scope))) {
      if (callee.kind !== 'function') continue;
      const args = evaluator.evaluateList(node.arguments, scope);
      if (!isWorthFollowing(args, callee, node, scope)) continue;
      const inner = evaluator.enter(callee, args);
      followCallsIn(evaluator, callee.node, inner, isWorthFollowing, visit, [...calls, node]);
    }
    return true;
  });
}

/** Arguments of which only the one at `position` is known. */
export function argumentsWith(value: Value, position: number): Value[] {
  return [...Array<Value>(position).fill({ kind: 'unknown', node: value.node }), value];
}
