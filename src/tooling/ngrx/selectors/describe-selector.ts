import ts from 'typescript';
import { declarationOf } from '../../analysis/declarations';
import { lowerFirst, upperFirst } from '../../analysis/names';
import { onlyResultOf } from '../../analysis/syntax';
import { isTopLevel, statementOf } from '../../analysis/top-level';
import { typeAt } from '../../analysis/types';
import type { Evaluator } from '../../analysis/values/evaluator';
import { type Scope, textOf, type Value, type ValueOf } from '../../analysis/values/values';
import { memoize } from '../../collections';
import { type Memoizer, readMemoizer } from './memoizer';
import { readSelector } from './selector';

export interface Step {
  readonly key: string;
  readonly isOptional?: boolean;
  /** It comes from an index signature, which a compiler option reserves for brackets. */
  readonly isIndexed?: boolean;
}

/** What a selector does with the slices. `name` is the selector's own, without `select` or `get`. */
export type Selector = Named &
  (
    | { readonly kind: 'root'; readonly locate: LocateSlice }
    /** All the state of the store that has the slice of this key. */
    | { readonly kind: 'state'; readonly slice: string }
    | { readonly kind: 'path'; readonly of: Selector; readonly steps: readonly Step[] }
    /** `selectAll` of an entity adapter. */
    | { readonly kind: 'entities'; readonly of: Selector }
    | {
        readonly kind: 'projection';
        readonly inputs: readonly Selector[];
        readonly projector: ts.FunctionLikeDeclaration;
        readonly memoizer?: Memoizer;
      }
    | { readonly kind: 'call'; readonly factory: Factory; readonly call: ts.CallExpression }
    /** A constant whose form is not known, and that can only be called. */
    | { readonly kind: 'opaque' }
  );

interface Named {
  readonly name?: string;
  readonly declaration?: ts.Node;
  readonly file?: ts.SourceFile;
  /** The name by which other code can call it. */
  readonly constant?: ts.Identifier;
}

/** A function that does nothing but return a selector. */
export interface Factory extends Named {
  readonly node: ts.FunctionLikeDeclaration;
  readonly result: Selector;
}

/** Where a slice lies in the state of its SignalStore. */
export type LocateSlice = (key: string) => Selector | undefined;

/** Gives nothing if a part has a form that is not known, or reads a slice that cannot be located. */
export function describeSelector(
  evaluator: Evaluator,
  locate: LocateSlice,
  written: ts.Expression,
): Selector | undefined {
  const entered: ts.Node[] = [];

  // Selectors share their inputs, so each is described once.
  const describe = memoize((value: Value): Selector | undefined => {
    const described = describeUnnamed(value);
    const names = namesOf(value, described?.name);
    if (described) return { ...described, ...names };
    return names.constant && { kind: 'opaque', ...names };
  });

  /** A call of a factory, whose arguments are only known at run time. */
  function describeCall(call: ts.Node | undefined): Selector | undefined {
    if (!call || !ts.isCallExpression(call)) return undefined;
    const callee = evaluator.evaluate(call.expression);
    if (callee.kind !== 'function' || entered.includes(callee.node)) return undefined;
    const { node } = callee;
    const returned = onlyResultOf(node);
    if (!returned) return undefined;

    entered.push(node);
    const probes = node.parameters.map((parameter): Value => ({ kind: 'probe', node: parameter }));
    const result = describeCall(returned) ?? describeUnnamed(evaluator.call(callee, probes, call));
    entered.pop();
    return result && { kind: 'call', call, factory: { node, result, ...namesOf(callee) } };
  }

  function describeUnnamed(value: Value): Selector | undefined {
    const form = readSelector(evaluator, value);
    switch (form?.kind) {
      case 'key':
        return locate(form.key);
      case 'function': {
        const [first, ...steps] = pathOf(evaluator, form.selector) ?? [];
        const slice = first && locate(first.key);
        if (slice) return follow(slice, steps);
        const projector = form.selector.node;
        return projector.parameters.length === 1
          ? { kind: 'projection', inputs: [{ kind: 'root', locate }], projector }
          : undefined;
      }
      case 'composed':
        return form.projector && compose(value, form.inputs, form.projector, form.isCustom);
      case 'entities': {
        const collection = form.collection && describe(form.collection);
        return collection && selectFromEntities(collection, form.name);
      }
      case 'feature': {
        const key = textOf(form.key);
        const slice = key && locate(key);
        if (!slice) return undefined;
        if (form.extra) return describe(form.extra);
        if (form.name === `select${upperFirst(key)}State`) return slice;
        return form.extras === 'unknown'
          ? undefined
          : follow(slice, [{ key: lowerFirst(form.name.replace(/^select/, '')) }]);
      }
      default:
        return undefined;
    }
  }

  function compose(
    selector: Value,
    sources: readonly Value[],
    projector: Value,
    isCustom: boolean,
  ): Selector | undefined {
    if (!isCustom && sources.length === 1 && isIdentity(sources[0]))
      return projector.kind === 'function' ? describeUnnamed(projector) : undefined;
    const written = writtenInputsOf(selector.node);
    const inputs = sources.map((source, i) =>
      written.length === sources.length ? describeWritten(written[i], source) : describe(source),
    );
    if (!inputs.length || !inputs.every((input) => !!input)) return undefined;
    if (!isCustom) return project(inputs, projector);

    const memoizer = readMemoizer(evaluator, selector);
    const fits = projector.kind === 'function' && projector.node.parameters.length <= inputs.length;
    return memoizer && fits
      ? { kind: 'projection', inputs, projector: projector.node, memoizer }
      : undefined;
  }

  /** The projector of a factory's result needs the factory's arguments, which a lookup does not. */
  function describeWritten(node: ts.Expression, value: Value): Selector | undefined {
    const described = describe(value);
    if (described && isLookup(described) && !entered.length) return described;

    const constant = declarationOf(evaluator.checker, node);
    if (!constant || !ts.isVariableDeclaration(constant)) return describeCall(node) ?? described;
    const call = isTopLevel(constant) ? describeCall(constant.initializer) : undefined;
    const name = shortNameOf(constant.name.getText());
    return call
      ? {
          ...call,
          name,
          declaration: statementOf(constant),
          file: constant.getSourceFile(),
          constant: constant.name as ts.Identifier,
        }
      : described;
  }

  function isIdentity(value: Value): boolean {
    return value.kind === 'function' && pathOf(evaluator, value)?.length === 0;
  }

  function project(inputs: readonly Selector[], projector: Value): Selector | undefined {
    const [input] = inputs;
    const form = readSelector(evaluator, projector);
    if (form?.kind === 'entities' && !form.collection) return selectFromEntities(input, form.name);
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

  return describeCall(written) ?? describeWritten(written, evaluator.evaluate(written));
}

/** It only picks a part of one slice. */
export const isLookup = (selector: Selector): boolean =>
  selector.kind === 'state' || ('of' in selector && isLookup(selector.of));

function writtenInputsOf(call: ts.Node): ts.Expression[] {
  return (ts.isCallExpression(call) ? call.arguments.slice(0, -1) : []).flatMap((argument) =>
    ts.isArrayLiteralExpression(argument) ? [...argument.elements] : argument,
  );
}

function namesOf(value: Value, otherName?: string): Named {
  const { node } = value;
  const declared = ts.isFunctionDeclaration(node) ? node : node.parent;
  const isDeclared =
    declared &&
    (ts.isVariableDeclaration(declared) || ts.isFunctionDeclaration(declared)) &&
    isTopLevel(declared);
  return {
    name: nameOf(value) ?? otherName,
    file: nameOf(value) && value.kind !== 'string' ? node.getSourceFile() : undefined,
    declaration: isDeclared ? statementOf(declared) : undefined,
    constant:
      isDeclared && value.kind !== 'member' && declared.name && ts.isIdentifier(declared.name)
        ? declared.name
        : undefined,
  };
}

export function follow(of: Selector, steps: readonly Step[]): Selector {
  if (!steps.length) return of;
  return of.kind === 'path'
    ? { kind: 'path', of: of.of, steps: [...of.steps, ...steps] }
    : { kind: 'path', of, steps };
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
    const owner = evaluator.checker.getTypeAtLocation(rest.expression).getNonNullableType();
    const isIndexed = ts.isElementAccessExpression(rest) && !!owner.getStringIndexType();
    steps.unshift({ key, isOptional: !!rest.questionDotToken, isIndexed });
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
  if (declarationOf(evaluator.checker, result.arguments[0]) !== node.parameters[0])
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
  return name && shortNameOf(name);
}

export const shortNameOf = (name: string): string =>
  lowerFirst(name.replace(/^_*(select|get)(?=[A-Z])|^_+|Selector$/g, ''));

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
  const holder = ts.isFunctionDeclaration(parent) ? parent : parent.parent;
  const isOnItsOwn =
    ts.isFunctionDeclaration(holder) || (ts.isVariableDeclaration(holder) && !holder.type);
  if (isOnItsOwn) return !parameter.initializer;

  // Where NgRx is not installed, no projector has a type from its context.
  const isTyped =
    ts.isExpression(parent) && checker.getContextualType(parent)?.getCallSignatures().length;
  return !!isTyped && !!(checker.getTypeAtLocation(parameter).flags & ts.TypeFlags.Any);
}
