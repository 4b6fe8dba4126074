import ts from 'typescript';
import { calleeOf } from '../../analysis/calls';
import {
  isInlineFunction,
  isNameOf,
  onlyResultOf,
  propertyOf,
  unwrap,
} from '../../analysis/syntax';
import { isTopLevel } from '../../analysis/top-level';
import { partsOf, typeAt } from '../../analysis/types';
import type { Evaluator } from '../../analysis/values/evaluator';
import {
  calledApiOf,
  type Creator,
  optionsOf,
  type Value,
  type ValueOf,
} from '../../analysis/values/values';

/** How an action creator is declared, and what its actions hold. */
export interface ActionCreator {
  /**
   * How it takes its props. The event creator of `bridgeActions` can stand in for it unless it is a
   * `function`. With `optional props`, an event may come without a payload.
   */
  readonly form: 'no props' | 'props' | 'optional props' | 'function';
  /** Each of its actions has props, and so its event a payload. */
  readonly alwaysHasProps: boolean;
  /** The keys of the type in its `props<…>()`. */
  readonly propNames: readonly string[];
  /** Its `props()`, or the function that makes its props. */
  readonly config?: Value;
  /** The parameter of `(payload) => ({ payload })`, which takes what an event's creator takes. */
  readonly payload?: ts.ParameterDeclaration;
  /** Absent unless a top-level constant holds it, and `props` is all that it needs. */
  readonly declaration?: CreatorDeclaration;
}

export interface CreatorDeclaration {
  /** Its constant, or that of its group. */
  readonly constant: ts.Identifier;
  /** Its entry in a `createActionGroup`. */
  readonly entry?: ts.PropertyAssignment;
  /** The first argument of `createAction`. */
  readonly typeArgument?: ts.Expression;
  readonly props?: ts.TypeNode;
}

export function readCreator(evaluator: Evaluator, { node }: Creator): ActionCreator {
  const { checker } = evaluator;
  const entry = ts.isPropertyAssignment(node) ? node : undefined;
  const isSingle = ts.isCallExpression(node) && evaluator.evaluate(node).kind === 'creator';
  const config = isSingle ? node.arguments[1] : (entry?.initializer ?? node);
  const value = config && evaluator.evaluate(config);
  const hasNone = !value || calledApiOf(value) === '@ngrx/store:emptyProps';
  const hasProps = calledApiOf(value) === '@ngrx/store:props';
  const props =
    hasProps && value && ts.isCallExpression(value.node)
      ? value.node.typeArguments?.[0]
      : undefined;
  const isRequired = !!props && hasRequiredMember(checker, props);

  const call = entry ? entry.parent.parent.parent.parent : node;
  const { parent } = call;
  const isDeclared =
    calleeOf(evaluator, call) === `@ngrx/store:${entry ? 'createActionGroup' : 'createAction'}` &&
    (hasNone || (!!props && value.node === config));
  const constant =
    isDeclared && ts.isVariableDeclaration(parent) && isTopLevel(parent) && parent.name;

  return {
    form: hasNone ? 'no props' : !hasProps ? 'function' : isRequired ? 'props' : 'optional props',
    config: value,
    payload: config && findPayloadParameter(config),
    alwaysHasProps: value?.kind === 'function' ? alwaysMakesProps(evaluator, value) : isRequired,
    propNames: props
      ? partsOf(typeAt(checker, props)).flatMap((type) =>
          type.getProperties().map(({ name }) => name),
        )
      : [],
    declaration:
      constant && ts.isIdentifier(constant)
        ? { constant, entry, props, typeArgument: isSingle ? node.arguments[0] : undefined }
        : undefined,
  };
}

function findPayloadParameter(config: ts.Node): ts.ParameterDeclaration | undefined {
  if (!isInlineFunction(config) || config.parameters.length !== 1) return undefined;
  const [parameter] = config.parameters;
  const returned = onlyResultOf(config);
  const result = returned && unwrap(returned);
  const isOnlyKey =
    result && ts.isObjectLiteralExpression(result) && result.properties.length === 1;
  const value = isOnlyKey && propertyOf(result, 'payload');
  return value && isNameOf(value, parameter.name.getText()) && !parameter.dotDotDotToken
    ? parameter
    : undefined;
}

function alwaysMakesProps(evaluator: Evaluator, make: ValueOf<'function'>): boolean {
  if (make.node.type) return hasRequiredMember(evaluator.checker, make.node.type);
  const hasNamedKey = ({ kind, node }: Value): boolean =>
    kind === 'object' &&
    ts.isObjectLiteralExpression(node) &&
    node.properties.some(({ name }) => name && ts.isIdentifier(name));
  return optionsOf(evaluator.call(make, [], make.node)).every(hasNamedKey);
}

function hasRequiredMember(checker: ts.TypeChecker, type: ts.TypeNode): boolean {
  return typeAt(checker, type)
    .getProperties()
    .some(({ flags }) => !(flags & ts.SymbolFlags.Optional));
}
