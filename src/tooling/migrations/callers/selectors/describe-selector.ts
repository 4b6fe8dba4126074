import ts from 'typescript';
import { lowerFirst, upperFirst } from '../../../analysis/names';
import { onlyResultOf } from '../../../analysis/syntax';
import { isTopLevel, statementOf } from '../../../analysis/top-level';
import { typeAt } from '../../../analysis/types';
import type { Evaluator } from '../../../analysis/values/evaluator';
import {
  calledApiOf,
  flatten,
  type Scope,
  textOf,
  type Value,
  type ValueOf,
} from '../../../analysis/values/values';

export interface Step {
  readonly key: string;
  readonly isOptional?: boolean;
}

/** What a selector does with one slice. `name` is the selector's own, without `select` or `get`. */
export type Selector = { readonly name?: string; readonly declaration?: ts.Node } & (
  | { readonly kind: 'state' }
  | { readonly kind: 'path'; readonly of: Selector; readonly steps: readonly Step[] }
  /** `selectAll` of an entity adapter. */
  | { readonly kind: 'entities'; readonly of: Selector }
  | {
      readonly kind: 'projection';
      readonly inputs: readonly Selector[];
      readonly projector: ts.FunctionLikeDeclaration;
    }
);

/** The slice's key, and where the slice lies in the state of its SignalStore. */
export interface SelectedSlice {
  readonly key: string;
  readonly selector: Selector;
}

/** Gives nothing for a selector that reads other slices too, or has a form that is not known. */
export function describeSelector(
  evaluator: Evaluator,
  slice: SelectedSlice,
  selector: Value,
): Selector | undefined {
  function describe(value: Value): Selector | undefined {
    const described = describeUnnamed(value);
    const { parent } = value.node;
    const declaration =
      parent && ts.isVariableDeclaration(parent) && isTopLevel(parent)
        ? statementOf(parent)
        : undefined;
    return described && { ...described, name: nameOf(value) ?? described.name, declaration };
  }

  function describeUnnamed(value: Value): Selector | undefined {
    if (value.kind === 'string') return value.text === slice.key ? slice.selector : undefined;
    if (value.kind === 'member') return describeMember(value);
    if (value.kind === 'function') {
      const [first, ...steps] = pathOf(evaluator, value) ?? [];
      return first?.key === slice.key ? follow(slice.selector, steps) : undefined;
    }
    if (value.kind !== 'call' || !value.args[0]) return undefined;
    if (calledApiOf(value) === '@ngrx/store:createFeatureSelector') return describe(value.args[0]);
    if (calledApiOf(value) !== '@ngrx/store:createSelector') return undefined;

    const sources = value.args.slice(0, -1).flatMap(flatten);
    const projector = value.args[value.args.length - 1];
    if (sources.length === 1 && isIdentity(sources[0]))
      return projector.kind === 'function' ? describeUnnamed(projector) : undefined;

    const inputs = sources.map(describe);
    return inputs.length && inputs.every((input) => !!input)
      ? project(inputs, projector)
      : undefined;
  }

  function isIdentity(value: Value): boolean {
    return value.kind === 'function' && pathOf(evaluator, value)?.length === 0;
  }

  function describeMember({ of, name }: ValueOf<'member'>): Selector | undefined {
    if (of.kind !== 'call' || !of.args[0]) return undefined;
    if (isEntitySelectors(of)) {
      const collection = describe(of.args[0]);
      return collection && selectFromEntities(collection, name);
    }
    if (calledApiOf(of) !== '@ngrx/store:createFeature') return undefined;
    if (textOf(evaluator.member(of, 'name')) !== slice.key) return undefined;
    if (name === `select${upperFirst(slice.key)}State`) return slice.selector;

    const factory = evaluator.member(of.args[0], 'extraSelectors');
    const extras = factory.kind === 'absent' ? undefined : evaluator.call(factory, [of], of.node);
    const extra = extras?.kind === 'object' ? extras.members.get(name)?.() : undefined;
    // An extra selector may use the one that it replaces.
    if (extra && !active.has(name)) {
      active.add(name);
      const described = describe(extra);
      active.delete(name);
      return described;
    }
    if (extras && (extras.kind !== 'object' || extras.hasMore) && !active.size) return undefined;
    return follow(slice.selector, [{ key: lowerFirst(name.replace(/^select/, '')) }]);
  }

  function project(inputs: readonly Selector[], projector: Value): Selector | undefined {
    const [input] = inputs;
    if (projector.kind === 'member' && isEntitySelectors(projector.of) && !projector.of.args.length)
      return selectFromEntities(input, projector.name);
    if (projector.kind !== 'function' || projector.node.parameters.length > inputs.length)
      return undefined;

    if (inputs.length === 1) {
      const steps = statesOtherType(evaluator.checker, projector.node)
        ? undefined
        : pathOf(evaluator, projector);
      if (steps) return follow(input, steps);
      const delegate = delegateOf(evaluator, projector);
      const delegated = delegate && project(inputs, delegate);
      if (delegated) return delegated;
    }
    return { kind: 'projection', inputs, projector: projector.node };
  }

  const active = new Set<string>();
  return describe(selector);
}

export function follow(of: Selector, steps: readonly Step[]): Selector {
  if (!steps.length) return of;
  return of.kind === 'path'
    ? { kind: 'path', of: of.of, steps: [...of.steps, ...steps] }
    : { kind: 'path', of, steps };
}

function isEntitySelectors(
  value: Value,
): value is ValueOf<'call'> & { callee: { kind: 'member' } } {
  return (
    value.kind === 'call' &&
    value.callee.kind === 'member' &&
    value.callee.name === 'getSelectors' &&
    calledApiOf(value.callee.of) === '@ngrx/entity:createEntityAdapter'
  );
}

function selectFromEntities(of: Selector, name: string): Selector | undefined {
  if (name === 'selectAll') return { kind: 'entities', of };
  const path = { selectIds: ['ids'], selectEntities: ['entities'], selectTotal: ['ids', 'length'] }[
    name
  ];
  return (
    path &&
    follow(
      of,
      path.map((key) => ({ key })),
    )
  );
}

/** The steps of a function like `(state) => state.a?.b`, or `({ a }) => a?.b`. */
function pathOf(evaluator: Evaluator, { node, scope }: ValueOf<'function'>): Step[] | undefined {
  const [parameter] = node.parameters;
  const result = onlyResultOf(node);
  if (!result || node.parameters.length !== 1 || parameter.initializer) return undefined;

  const steps: Step[] = [];
  let rest = result;
  while (ts.isPropertyAccessExpression(rest) || ts.isElementAccessExpression(rest)) {
    const key = keyOf(evaluator, rest, scope);
    if (key === undefined) return undefined;
    steps.unshift({ key, isOptional: !!rest.questionDotToken });
    rest = rest.expression;
  }
  if (!ts.isIdentifier(rest)) return undefined;
  if (!ts.isObjectBindingPattern(parameter.name))
    return rest.text === parameter.name.getText() ? steps : undefined;

  const element = parameter.name.elements.find(({ name }) => name.getText() === rest.getText());
  const key = element?.propertyName ?? element?.name;
  return key && ts.isIdentifier(key) && !element?.initializer && !element?.dotDotDotToken
    ? [{ key: key.text }, ...steps]
    : undefined;
}

function keyOf(
  evaluator: Evaluator,
  access: ts.AccessExpression,
  scope: Scope,
): string | undefined {
  return ts.isPropertyAccessExpression(access)
    ? access.name.text
    : textOf(evaluator.evaluate(access.argumentExpression, scope));
}

/** The `other` of `(state) => other(state)`, where that is a selector of an entity adapter. */
function delegateOf(evaluator: Evaluator, { node, scope }: ValueOf<'function'>): Value | undefined {
  const result = onlyResultOf(node);
  if (!result || !ts.isCallExpression(result) || result.arguments.length !== 1) return undefined;
  if (result.arguments[0].getText() !== node.parameters[0]?.getText().split(':')[0])
    return undefined;
  const callee = evaluator.evaluate(result.expression, scope);
  return callee.kind === 'member' ? callee : undefined;
}

function nameOf(value: Value): string | undefined {
  const { node } = value;
  const declaration =
    ts.isBindingElement(node) || ts.isFunctionDeclaration(node) ? node : node.parent;
  const isNamed =
    ts.isBindingElement(declaration) ||
    ts.isFunctionDeclaration(declaration) ||
    ts.isVariableDeclaration(declaration) ||
    ts.isPropertyAssignment(declaration);
  const declared =
    isNamed && declaration.name && ts.isIdentifier(declaration.name)
      ? declaration.name.text
      : undefined;
  const name = declared ?? (value.kind === 'member' ? value.name : undefined);
  return name && lowerFirst(name.replace(/^_*(select|get)(?=[A-Z])|^_+|Selector$/g, ''));
}

/** Its readers may rely on a type that the key's own signal does not have. */
function statesOtherType(checker: ts.TypeChecker, projector: ts.FunctionLikeDeclaration): boolean {
  const result = onlyResultOf(projector);
  const returnsOther =
    !!projector.type &&
    !!result &&
    typeAt(checker, projector.type) !== checker.getTypeAtLocation(result);
  return returnsOther || projector.parameters.some((parameter) => takesAny(checker, parameter));
}

/** By its annotation, or by the selector that is its input. */
export function takesAny(checker: ts.TypeChecker, parameter: ts.ParameterDeclaration): boolean {
  const { type, parent } = parameter;
  if (type) return type.kind === ts.SyntaxKind.AnyKeyword;
  // Where NgRx is not installed, no projector has a type from its context.
  const isTyped =
    ts.isExpression(parent) && checker.getContextualType(parent)?.getCallSignatures().length;
  return !!isTyped && !!(checker.getTypeAtLocation(parameter).flags & ts.TypeFlags.Any);
}
