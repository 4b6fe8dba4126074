import ts from 'typescript';
import type { Evaluator } from '../../../analysis/values/evaluator';
import { calledApiOf, optionsOf, type Value } from '../../../analysis/values/values';

/** A key of a store's initial state, which is thus sure to have a signal. */
export interface StateKey {
  readonly name: string;
  /** Then the signal is optional too, in the store's type. */
  readonly isOptional?: boolean;
}

export function findStateKeys(
  evaluator: Evaluator,
  store: ts.CallExpression,
): Map<string, StateKey> {
  const keys = evaluator
    .evaluateList(store.arguments)
    .flatMap((one) => keysOfFeature(evaluator, one));
  return new Map(keys.map((key) => [key.name, key]));
}

function keysOfFeature(evaluator: Evaluator, feature: Value): StateKey[] {
  if (feature.kind !== 'call' || !feature.args[0]) return [];
  switch (calledApiOf(feature)) {
    case '@ngrx/signals:signalStoreFeature':
      return feature.args.flatMap((inner) => keysOfFeature(evaluator, inner));
    case '@ngrx/signals:withState':
      return asTyped(evaluator, typeArgumentOf(feature), keysOfState(evaluator, feature.args[0]));
    case 'ngrx-store-events-bridge:withClassicReducer':
      return asTyped(evaluator, typeArgumentOf(feature), keysOfReducer(evaluator, feature.args[0]));
    default:
      return [];
  }
}

function keysOfReducer(evaluator: Evaluator, reducer: Value, depth = 0): StateKey[] {
  if (depth > 5) return [];
  if (reducer.kind === 'object') return keysOfState(evaluator, reducer);

  if (reducer.kind === 'function') {
    const initial = reducer.node.parameters[0]?.initializer;
    if (initial) return keysOfState(evaluator, evaluator.evaluate(initial));
    // A wrapper: (state, action) => inner(state, action)
    const [result, other] = optionsOf(evaluator.call(reducer, [], reducer.node));
    return result.kind === 'call' && !other
      ? keysOfReducer(evaluator, result.callee, depth + 1)
      : [];
  }
  if (reducer.kind !== 'call' || !reducer.args[0]) return [];
  const api = calledApiOf(reducer) ?? '';
  if (api.endsWith(':combineReducers')) return keysOfReducer(evaluator, reducer.args[0], depth + 1);
  return /:create\w*Reducer$/.test(api)
    ? asTyped(evaluator, typeOf(reducer), keysOfState(evaluator, reducer.args[0]))
    : [];
}

function keysOfState(evaluator: Evaluator, state: Value): StateKey[] {
  if (state.kind === 'function')
    return keysOfState(evaluator, evaluator.call(state, [], state.node));
  if (state.kind === 'object') {
    const spread = (ts.isObjectLiteralExpression(state.node) ? [...state.node.properties] : [])
      .filter(ts.isSpreadAssignment)
      .flatMap(({ expression }) => keysOfState(evaluator, evaluator.evaluate(expression)));
    const own = [...state.members.keys()].map((name) => ({ name }));
    return asTyped(evaluator, typeOf(state), [...own, ...spread]);
  }
  if (state.kind !== 'call' || state.callee.kind !== 'member') return [];
  if (state.callee.name !== 'getInitialState') return [];

  const own = state.args[0] ? keysOfState(evaluator, state.args[0]) : [];
  return asTyped(evaluator, typeOf(state), [{ name: 'ids' }, { name: 'entities' }, ...own]);
}

const typeArgumentOf = ({ node }: Value): ts.TypeNode | undefined =>
  ts.isCallExpression(node) ? node.typeArguments?.[0] : undefined;

/** The type that is written at the value: its type argument, its variable's or its function's. */
function typeOf(value: Value): ts.TypeNode | undefined {
  const { parent } = value.node;
  const holder =
    ts.isReturnStatement(parent) || ts.isParenthesizedExpression(parent)
      ? ts.findAncestor(parent, (node) => ts.isFunctionLike(node) || ts.isVariableDeclaration(node))
      : parent;
  const isTyped =
    !!holder &&
    (ts.isVariableDeclaration(holder) ||
      ts.isAssertionExpression(holder) ||
      ts.isFunctionLike(holder));
  return typeArgumentOf(value) ?? (isTyped ? holder.type : undefined);
}

function asTyped(
  evaluator: Evaluator,
  written: ts.TypeNode | undefined,
  keys: StateKey[],
): StateKey[] {
  if (!written) return keys;
  if (ts.isTypeReferenceNode(written) && written.typeArguments?.length) {
    const [inner] = written.typeArguments;
    switch (written.typeName.getText()) {
      case 'Record':
        return [];
      case 'Partial':
        return asTyped(evaluator, inner, keys).map(({ name }) => ({ name, isOptional: true }));
      case 'Readonly':
      case 'ActionReducerMap':
        return asTyped(evaluator, inner, keys);
    }
  }
  const { checker } = evaluator;
  const type = checker.getTypeFromTypeNode(written);
  if (type.isUnion() || checker.getIndexInfosOfType(type).length) return [];
  return keys.map((key) => {
    const member = type.getProperty(key.name);
    return member ? { ...key, isOptional: !!(member.flags & ts.SymbolFlags.Optional) } : key;
  });
}
