import ts from 'typescript';
import { forEachNode } from './syntax';
import type { Evaluator } from './values/evaluator';
import { optionsOf, type Scope, type Value, type ValueOf } from './values/values';

const MAX_DEPTH = 12;
const MAX_CALLS = 5000;

export type IsWorthFollowing = (
  args: readonly Value[],
  callee: ValueOf<'function'>,
  call: ts.CallExpression,
  scope: Scope,
) => boolean;
/** `calls` holds the calls that led to the node. */
export type Visit = (node: ts.Node, scope: Scope, calls: readonly ts.Node[]) => unknown;

/**
 * Visits the code of a function, and of the app's functions that it calls. Returns the first call
 * that a limit kept it from following.
 */
export function followCalls(
  evaluator: Evaluator,
  { target, args }: { target: ValueOf<'function'>; args: readonly Value[] },
  isWorthFollowing: IsWorthFollowing,
  visit: Visit,
): ts.Node | undefined {
  return followCallsIn(
    evaluator,
    target.node,
    evaluator.enter(target, args),
    isWorthFollowing,
    visit,
  );
}

export function followCallsIn(
  evaluator: Evaluator,
  start: ts.Node,
  startScope: Scope,
  isWorthFollowing: IsWorthFollowing,
  visit: Visit,
): ts.Node | undefined {
  let followed = 0;
  let leftOut: ts.Node | undefined;

  function walk(code: ts.Node, scope: Scope, calls: readonly ts.Node[]): void {
    forEachNode(code, (node) => {
      if (visit(node, scope, calls) === false) return false;
      if (!ts.isCallExpression(node) || calls.includes(node)) return true;

      for (const callee of optionsOf(evaluator.evaluate(node.expression, scope))) {
        if (callee.kind !== 'function') continue;
        const args = evaluator.evaluateList(node.arguments, scope);
        if (!isWorthFollowing(args, callee, node, scope)) continue;
        followed++;
        if (calls.length >= MAX_DEPTH || followed > MAX_CALLS) leftOut ??= node;
        else walk(callee.node, evaluator.enter(callee, args), [...calls, node]);
      }
      return true;
    });
  }

  walk(start, startScope, []);
  return leftOut;
}

/** Arguments of which only the one at `position` is known. */
export function argumentsWith(value: Value, position: number): Value[] {
  return [...Array<Value>(position).fill({ kind: 'unknown', node: value.node }), value];
}
