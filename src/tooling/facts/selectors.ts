import ts from 'typescript';
import { enclosingName } from '../evaluation/syntax';
import {
  calledApiOf,
  flatten,
  membersOf,
  textOf,
  type Value,
  type ValueOf,
} from '../evaluation/values';
import type { CodeIndex } from './code-index';
import { argumentsWith, followCalls } from './follow-calls';

export const SELECT = [
  '@ngrx/store:Store#.select',
  '@ngrx/store:Store#.selectSignal',
  '@ngrx/store:select',
];

/** Code that reads slices of the root state. */
export interface Reader {
  readonly kind: 'selector' | 'select';
  readonly name: string;
  readonly node: ts.Node;
  readonly keys: readonly string[];
}

export function findReaders(index: CodeIndex): Reader[] {
  const readers = new Map<ts.Node, Reader>();

  function add(kind: Reader['kind'], node: ts.Node, selector: Value): void {
    const keys = keysReadBy(index, selector, (inner) =>
      index.reportGap(inner ?? node, 'cannot tell all slices that this reads'),
    );
    readers.set(node, {
      kind,
      node,
      name: enclosingName(node),
      keys: [...new Set([...keys, ...(readers.get(node)?.keys ?? [])])],
    });
  }

  for (const { node, scope, origin } of index.sites('@ngrx/store:createSelector')) {
    // A factory that is told its input by the caller belongs to that caller.
    const isGeneric = !keysReadBy(index, index.evaluator.evaluate(node)).length;
    add('selector', isGeneric ? origin : node, index.evaluator.evaluate(node, scope));
  }
  for (const { origin, args } of index.sites(
    ...SELECT,
    'ngrx-store-events-bridge:withStoreSelectors',
  )) {
    if (args[0]) add('select', origin, args[0]);
  }
  return [...readers.values()];
}

/** The keys of the root state that a selector reads. */
export function keysReadBy(
  index: CodeIndex,
  selector: Value,
  onGap?: (selector: ts.Node | undefined) => void,
): string[] {
  const { evaluator } = index;
  const keys = new Set<string>();
  const seen = new Set<Value>();
  /** A gap is reported at the innermost selector, not at each of its users. */
  const composing: ts.Node[] = [];

  function read(value: Value): void {
    if (seen.has(value) || seen.size > 5000) return;
    seen.add(value);

    if (value.kind === 'string') keys.add(value.text);
    else if (value.kind === 'array' || value.kind === 'either') flatten(value).forEach(read);
    else if (value.kind === 'object') membersOf(value).forEach(([, member]) => read(member));
    else if (value.kind === 'function') readFunction(value);
    else if (value.kind === 'member') readMember(value);
    else if (value.kind !== 'call' || !readCall(value)) onGap?.(composing.at(-1));
  }

  function readCall(call: ValueOf<'call'>): boolean {
    const { callee, args } = call;
    const isCustom = calledApiOf(callee) === '@ngrx/store:createSelectorFactory';

    if (calledApiOf(call) === '@ngrx/store:createSelector' || isCustom) readComposed(call);
    else if (calledApiOf(call) === '@ngrx/store:createFeatureSelector' && textOf(args[0]))
      read(args[0]);
    else if (calledApiOf(call) === '@ngrx/router-store:getRouterSelectors')
      read(args[0] ?? { kind: 'string', node: call.node, text: 'router' });
    else if (callee.kind === 'member' && callee.name === 'getSelectors' && args[0]) read(args[0]);
    // A router selector that takes a parameter: selectRouteParam('id').
    else if (callee.kind === 'member' && callee.of.kind === 'call') read(callee);
    else return false;
    return true;
  }

  function readComposed({ node, args }: ValueOf<'call'>): void {
    const inputs = (args.length > 1 ? args.slice(0, -1) : args).flatMap(flatten);
    const projector = args.at(-1);
    const root: Value = { kind: 'probe', node };

    composing.push(node);
    inputs.forEach((input, position) => {
      // After `(state) => state`, it is the projector that picks the slice.
      const isIdentity = input.kind === 'function' && evaluator.call(input, [root], node) === root;
      if (isIdentity && projector?.kind === 'function') readFunction(projector, position);
      else read(input);
    });
    composing.pop();
  }

  function readMember(member: ValueOf<'member'>): void {
    const { of, name } = member;
    if (of.kind !== 'call' || calledApiOf(of) !== '@ngrx/store:createFeature') return read(of);

    read(evaluator.member(of, 'name'));
    const extras = evaluator.call(evaluator.member(of.args[0], 'extraSelectors'), [of], of.node);
    if (extras.kind === 'object' && extras.members.has(name)) read(evaluator.member(extras, name));
  }

  function readFunction(target: ValueOf<'function'>, position = 0): void {
    const root: Value = { kind: 'probe', node: target.node };
    let isFollowed = !target.node.parameters.length;

    function follow(value: Value): void {
      isFollowed = true;
      read(value);
    }

    followCalls(
      evaluator,
      { target, args: argumentsWith(root, position) },
      (args) => args.includes(root),
      (node, scope) => {
        if (
          ts.isCallExpression(node) &&
          node.arguments[0] &&
          evaluator.evaluate(node.arguments[0], scope) === root
        ) {
          const callee = evaluator.evaluate(node.expression, scope);
          if (callee.kind !== 'function') follow(callee);
        }
        const isRead =
          ts.isPropertyAccessExpression(node) ||
          ts.isElementAccessExpression(node) ||
          (ts.isIdentifier(node) && ts.isBindingElement(node.parent));
        const value = isRead ? evaluator.evaluate(node, scope) : undefined;
        if (value?.kind === 'member' && value.of === root)
          follow({ kind: 'string', node, text: value.name });
      },
    );
    if (!isFollowed) onGap?.(composing.at(-1));
  }

  read(selector);
  return [...keys];
}
