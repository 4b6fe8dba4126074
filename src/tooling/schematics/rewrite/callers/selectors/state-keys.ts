import ts from 'typescript';
import type { Evaluator } from '../../../../evaluation/evaluator';
import { calledApiOf, optionsOf, type Value } from '../../../../evaluation/values';

/**
 * The keys for which a SignalStore is sure to have a signal, in its type too: those of its initial
 * state that are not optional.
 */
export function findStateKeys(evaluator: Evaluator, store: ts.CallExpression): Set<string> {
  return new Set(
    evaluator.evaluateList(store.arguments).flatMap((one) => keysOfFeature(evaluator, one)),
  );
}

function keysOfFeature(evaluator: Evaluator, feature: Value): string[] {
  if (feature.kind !== 'call' || !feature.args[0]) return [];
  switch (calledApiOf(feature)) {
    case '@ngrx/signals:signalStoreFeature':
      return feature.args.flatMap((inner) => keysOfFeature(evaluator, inner));
    case '@ngrx/signals:withState':
      return keysOfState(evaluator, feature.args[0]);
    case 'ngrx-store-events-bridge:withClassicReducer':
      return keysOfReducer(evaluator, feature.args[0]);
    default:
      return [];
  }
}

function keysOfReducer(evaluator: Evaluator, reducer: Value, depth = 0): string[] {
  if (depth > 5) return [];
  if (reducer.kind === 'object')
    return requiredKeys(evaluator, reducer, [...reducer.members.keys()]);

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
    ? requiredKeys(evaluator, reducer, keysOfState(evaluator, reducer.args[0]))
    : [];
}

function keysOfState(evaluator: Evaluator, state: Value): string[] {
  if (state.kind === 'function')
    return keysOfState(evaluator, evaluator.call(state, [], state.node));
  if (state.kind === 'object') return requiredKeys(evaluator, state, [...state.members.keys()]);
  if (state.kind !== 'call' || state.callee.kind !== 'member') return [];
  if (state.callee.name !== 'getInitialState') return [];

  const own = state.args[0] ? keysOfState(evaluator, state.args[0]) : [];
  return requiredKeys(evaluator, state, ['ids', 'entities', ...own]);
}

/** Goes by the type that is written at the value: its type argument, or its variable's type. */
function requiredKeys({ checker }: Evaluator, { node }: Value, keys: string[]): string[] {
  const { parent } = node;
  let written =
    (ts.isCallExpression(node) ? node.typeArguments?.[0] : undefined) ??
    (ts.isVariableDeclaration(parent) || ts.isAssertionExpression(parent)
      ? parent.type
      : undefined);
  if (!written) return keys;

  while (ts.isTypeReferenceNode(written) && written.typeArguments?.length) {
    const name = written.typeName.getText();
    if (name === 'Partial' || name === 'Record') return [];
    if (name !== 'Readonly' && name !== 'ActionReducerMap') break;
    written = written.typeArguments[0];
  }
  const type = checker.getTypeFromTypeNode(written);
  if (type.isUnion() || checker.getIndexInfosOfType(type).length) return [];
  return keys.filter((key) => !((type.getProperty(key)?.flags ?? 0) & ts.SymbolFlags.Optional));
}
