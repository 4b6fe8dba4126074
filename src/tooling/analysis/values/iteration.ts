import ts from 'typescript';
import type { Evaluator } from './evaluator';
import { either, optionsOf, type Scope, unknown, type Value } from './values';

/** For each method of arrays, the parameter of its callback that gets the items. */
const ITEM_POSITIONS = new Map([
  ['reduce', 1],
  ['reduceRight', 1],
  ...['forEach', 'map', 'flatMap', 'filter', 'find', 'some', 'every'].map(
    (name) => [name, 0] as const,
  ),
]);

/** All that the variable of a loop, or the parameter of a callback like `forEach`'s, runs through. */
export function evaluateIterated(
  evaluator: Evaluator,
  declaration: ts.VariableDeclaration | ts.ParameterDeclaration,
  scope: Scope,
): Value | undefined {
  const holder = declaration.parent.parent;
  const anyItem = (list: Value): Value => {
    const items = optionsOf(list).flatMap((option) =>
      option.kind === 'array' ? option.items : unknown(declaration),
    );
    // A list that looks empty is filled somewhere out of sight.
    return items.length ? either(declaration, items) : unknown(declaration);
  };

  if (ts.isVariableDeclaration(declaration)) {
    if (ts.isForOfStatement(holder)) return anyItem(evaluator.evaluate(holder.expression, scope));
    return ts.isForInStatement(holder)
      ? anyItem(keysOf(evaluator.evaluate(holder.expression, scope), holder))
      : undefined;
  }

  if (!ts.isCallExpression(holder) || !ts.isPropertyAccessExpression(holder.expression))
    return undefined;
  const position = ITEM_POSITIONS.get(holder.expression.name.text) ?? -1;
  return declaration.parent.parameters[position] === declaration
    ? anyItem(evaluator.evaluate(holder.expression.expression, scope))
    : undefined;
}

/** As `Object.keys`. */
export function keysOf(object: Value, node: ts.Node): Value {
  if (object.kind !== 'object' || object.hasMore) return unknown(node);
  const items = [...object.members.keys()].map((text): Value => ({ kind: 'string', node, text }));
  return { kind: 'array', node, items };
}
