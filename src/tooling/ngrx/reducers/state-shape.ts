import ts from 'typescript';
import { declarationOf } from '../../analysis/declarations';
import { isFunctionNode, isUndefined, returnedExpressions, unwrap } from '../../analysis/syntax';
import {
  isAny,
  isPlainObject,
  type Members,
  membersOfType,
  partsOf,
  typeAt,
} from '../../analysis/types';
import type { Evaluator } from '../../analysis/values/evaluator';
import { optionsOf, type Value, type ValueOf } from '../../analysis/values/values';
import { readReducerForm } from './reducer-form';
import { type ResultKeys, ResultReader } from './result-keys';

/** What is known of a state: from its initial value, and from its type. */
export interface StateShape {
  /**
   * A SignalStore's state is an `object` with fixed keys. A `dictionary` gains keys as it goes, and
   * `other` is an array, a primitive, an instance, a union or something that may be null.
   */
  readonly kind: 'object' | 'dictionary' | 'other';
  readonly initial: ResultKeys;
  /** Absent if its type does not list all keys. */
  readonly members?: Members;
}

const KINDS = ['other', 'dictionary', 'object'] as const;
const MAX_DEPTH = 5;

/** `value` is what `initial` evaluates to, and `type` the type that the code states for the state. */
export function readStateShape(
  evaluator: Evaluator,
  initial: ts.Expression,
  value: Value,
  type: ts.Type,
): StateShape {
  const { checker } = evaluator;
  const reader = new ResultReader(evaluator);
  const written = reader.read(initial);
  // Inside a helper, the expression is a parameter, and only its value tells.
  const isGiven =
    !!(written.opaque ?? written.typed) &&
    value.kind === 'object' &&
    ts.isExpression(value.node) &&
    isParameter(checker, initial);
  const keys = isGiven ? reader.read(value.node as ts.Expression) : written;

  const isOther = optionsOf(value).some(isNoPlainObject) || isOtherType(checker, type);
  // Saved data may lack a key that its type has.
  const isOpen = checker.getIndexInfosOfType(type).length > 0 || !!(keys.opaque ?? keys.unbounded);
  return {
    kind: isOther ? 'other' : isOpen ? 'dictionary' : 'object',
    initial: keys,
    members: membersOfType(checker, type),
  };
}

function isParameter(checker: ts.TypeChecker, name: ts.Node): boolean {
  const declaration = declarationOf(checker, name);
  return !!declaration && ts.isParameter(declaration);
}

/** The state of a `createReducer()`. A feature's config may give it another initial value. */
export function shapeOfCases(
  evaluator: Evaluator,
  call: ts.CallExpression,
  initial: ts.Expression = call.arguments[0],
  value = evaluator.evaluate(initial),
): StateShape {
  const type = typeAt(evaluator.checker, call.typeArguments?.[0] ?? call.arguments[0]);
  const shape = readStateShape(evaluator, initial, value, type);
  const handlers = call.arguments
    .slice(1)
    .filter(ts.isCallExpression)
    .flatMap((on) => on.arguments.slice(-1));
  return handlers.some((one) => isFunctionNode(one) && returnsNothing(one))
    ? { ...shape, kind: 'other' }
    : shape;
}

/** The state of a reducer, of a map of reducers, or of a function that wraps either. */
export function shapeOfReducer(evaluator: Evaluator, reducer: Value, depth = 0): StateShape {
  const inner = (others: readonly Value[]): StateShape =>
    anyOf(
      depth < MAX_DEPTH ? others.map((other) => shapeOfReducer(evaluator, other, depth + 1)) : [],
    );

  const form = readReducerForm(evaluator, reducer);
  switch (form?.kind) {
    case 'either':
      return inner(form.options);
    case 'combined':
      return inner([form.map]);
    case 'map': {
      const keys = [...form.map.members.keys()];
      const members = form.map.hasMore ? undefined : new Map(keys.map((key) => [key, false]));
      return { kind: 'object', initial: { sure: keys, possible: keys }, members };
    }
    case 'cases':
      return shapeOfCases(evaluator, form.call, form.call.arguments[0], form.initial);
    case 'function':
      return shapeOfFunction(evaluator, form.reducer, inner);
    case 'library':
      // The router's slice is `undefined` until the first navigation.
      return { ...anyOf([]), kind: 'other' };
    default:
      return anyOf([]);
  }
}

function shapeOfFunction(
  evaluator: Evaluator,
  reducer: ValueOf<'function'>,
  inner: (reducers: readonly Value[]) => StateShape,
): StateShape {
  const { checker } = evaluator;
  const [state] = reducer.node.parameters;
  const annotation = reducer.node.type ?? state?.type;
  // Every reducer takes `undefined`, which says nothing about its state.
  const type =
    annotation &&
    (reducer.node.type
      ? typeAt(checker, annotation)
      : withoutUndefined(checker, typeAt(checker, annotation)));
  if (state?.initializer) {
    const shape = readStateShape(
      evaluator,
      state.initializer,
      evaluator.evaluate(state.initializer, reducer.scope),
      type ?? typeAt(checker, state.initializer),
    );
    return returnsNothing(reducer.node) ? { ...shape, kind: 'other' } : shape;
  }
  // `(state, action) => inner(state, action)` has the state of the inner reducer.
  const callees = optionsOf(evaluator.call(reducer, [], reducer.node)).flatMap((one) =>
    one.kind === 'call' ? one.callee : [],
  );
  const shape = inner(callees);
  const isOther = returnsNothing(reducer.node) || (!!type && isOtherType(checker, type));
  return isOther ? { ...shape, kind: 'other' } : shape;
}

function anyOf(shapes: readonly StateShape[]): StateShape {
  if (shapes.length === 1) return shapes[0];
  return {
    kind: KINDS.find((kind) => shapes.some((shape) => shape.kind === kind)) ?? 'object',
    initial: { sure: [], possible: [] },
  };
}

function isOtherType(checker: ts.TypeChecker, type: ts.Type): boolean {
  const saysNothing =
    isAny(type) || type.flags & (ts.TypeFlags.TypeParameter | ts.TypeFlags.NonPrimitive);
  return !saysNothing && !isPlainObject(checker, type);
}

function withoutUndefined(checker: ts.TypeChecker, type: ts.Type): ts.Type {
  return partsOf(type).some(({ flags }) => flags & ts.TypeFlags.Null)
    ? type
    : checker.getNonNullableType(type);
}

function isNoPlainObject({ kind, node }: Value): boolean {
  return (
    ['array', 'string', 'primitive', 'absent', 'instance'].includes(kind) ||
    ts.isNewExpression(node)
  );
}

/** Without `strictNullChecks`, no type tells that a case empties the slice. */
function returnsNothing(handler: ts.FunctionLikeDeclaration): boolean {
  return returnedExpressions(handler)
    .map(unwrap)
    .some((one) => isUndefined(one) || one.kind === ts.SyntaxKind.NullKeyword);
}
