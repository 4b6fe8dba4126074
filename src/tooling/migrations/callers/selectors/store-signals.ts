import ts from 'typescript';
import { onlyResultOf } from '../../../analysis/syntax';
import { membersOfType, typeAt } from '../../../analysis/types';
import type { Evaluator } from '../../../analysis/values/evaluator';
import { calledApiOf, type Value } from '../../../analysis/values/values';
import { bridgeApi } from '../../../ngrx/bridge-facts';
import {
  readStateShape,
  shapeOfReducer,
  type StateShape,
} from '../../../ngrx/reducers/state-shape';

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
    .flatMap((feature) => shapesOfFeature(evaluator, feature))
    .filter(({ kind }) => kind === 'object')
    .flatMap(({ initial, members }) =>
      initial.sure.map((name) => ({ name, isOptional: members?.get(name) })),
    );
  return new Map(keys.map((key) => [key.name, key]));
}

function shapesOfFeature(evaluator: Evaluator, feature: Value): StateShape[] {
  const { checker } = evaluator;
  const { node } = feature;
  if (feature.kind !== 'call' || !feature.args[0] || !ts.isCallExpression(node)) return [];
  const [first] = feature.args;
  const [stated] = node.typeArguments ?? [];

  switch (calledApiOf(feature)) {
    case '@ngrx/signals:signalStoreFeature':
      return feature.args.flatMap((inner) => shapesOfFeature(evaluator, inner));
    case '@ngrx/signals:withState': {
      const initial = first.kind === 'function' ? onlyResultOf(first.node) : node.arguments[0];
      if (!initial) return [];
      const annotation = stated ?? (first.kind === 'function' ? first.node.type : undefined);
      const value = first.kind === 'function' ? evaluator.call(first, [], node) : first;
      return [readStateShape(evaluator, initial, value, typeAt(checker, annotation ?? initial))];
    }
    case bridgeApi('withClassicReducer'): {
      const shape = shapeOfReducer(evaluator, first);
      return [
        stated ? { ...shape, members: membersOfType(checker, typeAt(checker, stated)) } : shape,
      ];
    }
    default:
      return [];
  }
}
