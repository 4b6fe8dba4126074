import ts from 'typescript';
import { append } from '../../collections';
import { forEachNode, isAssignment } from '../syntax';
import type { Evaluator } from './evaluator';
import { either, listOf, type Scope, textOf, unknown, type Value, type ValueOf } from './values';

/** Takes in what the same function or file later assigns to the variable, or adds to it. */
export function evaluateVariable(
  evaluator: Evaluator,
  declaration: ts.VariableDeclaration,
  scope: Scope,
): Value {
  const { initializer, name } = declaration;
  const container = ts.findAncestor(declaration, ts.isFunctionLike) ?? declaration.getSourceFile();
  const changes = ((ts.isIdentifier(name) && changesIn(container).get(name.text)) || []).filter(
    ({ target }) => evaluator.checker.getSymbolAtLocation(target)?.valueDeclaration === declaration,
  );
  const of = (node: ts.Node): Value => evaluator.evaluate(node, scope);

  const values = [
    ...(initializer ? [initializer] : []),
    ...changes.flatMap((change) => (change.kind === 'assign' ? change.value : [])),
  ].map(of);
  const value = values.length ? either(declaration, values) : unknown(declaration);

  if (value.kind === 'object')
    return changes.reduce((object, change) => withMembers(object, change, of), value);
  if (value.kind !== 'array') return value;
  const pushed = changes.flatMap((change) =>
    change.kind === 'push' ? evaluator.evaluateList(change.values, scope) : [],
  );
  return pushed.length ? listOf(value.node, [...value.items, ...pushed]) : value;
}

type Change = { readonly target: ts.Identifier } & (
  | { readonly kind: 'assign'; readonly value: ts.Expression }
  | { readonly kind: 'set'; readonly member: ts.AccessExpression; readonly value: ts.Expression }
  | { readonly kind: 'push' | 'merge'; readonly values: readonly ts.Expression[] }
);

function withMembers(
  object: ValueOf<'object'>,
  change: Change,
  of: (node: ts.Node) => Value,
): ValueOf<'object'> {
  if (change.kind === 'merge') {
    const sources = change.values.map(of);
    const added = sources.flatMap((one) => (one.kind === 'object' ? [...one.members] : []));
    const hasMore = object.hasMore || sources.some((one) => one.kind !== 'object' || one.hasMore);
    return { ...object, members: new Map([...object.members, ...added]), hasMore };
  }
  if (change.kind !== 'set') return object;

  const { member, value } = change;
  const name = ts.isPropertyAccessExpression(member)
    ? member.name.text
    : textOf(of(member.argumentExpression));
  if (name === undefined) return { ...object, hasMore: true };
  const before = object.members.get(name);
  const after = (): Value => either(value, [...(before ? [before()] : []), of(value)]);
  return { ...object, members: new Map(object.members).set(name, after) };
}

const changesByContainer = new WeakMap<ts.Node, Map<string, Change[]>>();

function changesIn(container: ts.Node): Map<string, Change[]> {
  const known = changesByContainer.get(container);
  if (known) return known;

  const byName = new Map<string, Change[]>();
  forEachNode(container, (node) => {
    const change = toChange(node);
    if (change) append(byName, change.target.text, change);
  });
  changesByContainer.set(container, byName);
  return byName;
}

function toChange(node: ts.Node): Change | undefined {
  if (isAssignment(node)) {
    const { left, right: value } = node;
    if (ts.isIdentifier(left)) return { kind: 'assign', target: left, value };
    const isMember = ts.isPropertyAccessExpression(left) || ts.isElementAccessExpression(left);
    return isMember && ts.isIdentifier(left.expression)
      ? { kind: 'set', target: left.expression, member: left, value }
      : undefined;
  }
  if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression))
    return undefined;

  const { expression: receiver, name } = node.expression;
  const [first, ...rest] = node.arguments;
  if (!ts.isIdentifier(receiver)) return undefined;
  if (['push', 'unshift'].includes(name.text))
    return { kind: 'push', target: receiver, values: node.arguments };
  return receiver.text === 'Object' && name.text === 'assign' && first && ts.isIdentifier(first)
    ? { kind: 'merge', target: first, values: rest }
    : undefined;
}
