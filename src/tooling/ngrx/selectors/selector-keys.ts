import ts from 'typescript';
import type { CodeIndex } from '../../analysis/code-index';
import { argumentsWith, followCalls } from '../../analysis/follow-calls';
import { isOnlyTested, isReference, withWrappers } from '../../analysis/syntax';
import {
  apiOf,
  flatten,
  membersOf,
  optionsOf,
  type Scope,
  type Value,
  type ValueOf,
} from '../../analysis/values/values';
import { readSelector, type SelectorForm } from './selector';

const MAX_PARTS = 5000;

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
    if (seen.has(value) || value.kind === 'absent') return;
    seen.add(value);

    if (seen.size > MAX_PARTS) onGap?.(undefined);
    else if (value.kind === 'array' || value.kind === 'either') flatten(value).forEach(read);
    else if (value.kind === 'object' && !value.hasMore)
      membersOf(value).forEach(([, member]) => read(member));
    else readForm(readSelector(evaluator, value), value.node);
  }

  function readForm(form: SelectorForm | undefined, node: ts.Node): void {
    switch (form?.kind) {
      case 'key':
        return void keys.add(form.key);
      case 'function':
        return readFunction(form.selector);
      case 'composed':
        return readComposed(form, node);
      case 'feature':
        return [form.key, form.extra ?? []].flat().forEach(read);
      case 'entities':
        return read(form.collection ?? form.selectors);
      case 'derived':
        return read(form.input);
      default:
        onGap?.(composing.at(-1));
    }
  }

  function readComposed(
    { inputs, projector }: SelectorForm & { kind: 'composed' },
    node: ts.Node,
  ): void {
    const root: Value = { kind: 'probe', node };

    composing.push(node);
    inputs.forEach((input, position) => {
      // After `(state) => state`, it is the projector that picks the slice.
      const isIdentity =
        input.kind === 'function'
          ? evaluator.call(input, [root], node) === root
          : /:identity$/.test(apiOf(input) ?? '');
      if (isIdentity && projector?.kind === 'function') readFunction(projector, position);
      else read(input);
    });
    composing.pop();
  }

  function readFunction(target: ValueOf<'function'>, position = 0): void {
    const root: Value = { kind: 'probe', node: target.node };
    let isFollowed = target.node.parameters[position]?.name.getText().startsWith('_') ?? true;

    function follow(value: Value): void {
      isFollowed = true;
      read(value);
    }

    const leftOut = followCalls(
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
        } else if (
          ts.isIdentifier(node) &&
          isReference(node) &&
          evaluator.evaluate(node, scope) === root &&
          isUsedWhole(node, scope)
        ) {
          onGap?.(composing.at(-1));
        }
        const isRead =
          ts.isPropertyAccessExpression(node) ||
          ts.isElementAccessExpression(node) ||
          (ts.isIdentifier(node) && ts.isBindingElement(node.parent));
        const value = isRead ? evaluator.evaluate(node, scope) : undefined;
        for (const part of value ? optionsOf(value) : []) {
          if (part.kind === 'member' && part.of === root)
            follow({ kind: 'string', node, text: part.name });
        }
      },
    );
    if (!isFollowed || leftOut) onGap?.(composing.at(-1));
  }

  /** Whether the root state goes where the keys that are read from it cannot be seen. */
  function isUsedWhole(state: ts.Node, scope: Scope): boolean {
    const node = withWrappers(state);
    const { parent } = node;
    if (ts.isElementAccessExpression(parent))
      return evaluator.evaluate(parent, scope).kind === 'unknown';
    if (ts.isCallExpression(parent))
      return (
        parent.arguments[0] !== node &&
        evaluator.evaluate(parent.expression, scope).kind !== 'function'
      );
    if (ts.isVariableDeclaration(parent))
      return (
        ts.isObjectBindingPattern(parent.name) &&
        parent.name.elements.some((one) => one.dotDotDotToken)
      );
    return !ts.isPropertyAccessExpression(parent) && !isOnlyTested(node);
  }

  const isRead = index.attempt(selector.node, () => (read(selector), true), false);
  if (!isRead) onGap?.(undefined);
  return [...keys];
}
