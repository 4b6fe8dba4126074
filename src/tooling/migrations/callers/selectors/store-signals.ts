import ts from 'typescript';
import { mentions } from '../../../analysis/names';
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

export interface StateKeys {
  readonly keys: ReadonlyMap<string, StateKey>;
  /** A hosted reducer may add a key, which a `computed` of the whole state would not notice. */
  readonly areFixed: boolean;
}

export function findStateKeys(evaluator: Evaluator, store: ts.CallExpression): StateKeys {
  const features = evaluator.evaluateList(store.arguments);
  const shapes = features.flatMap((feature) => shapesOfFeature(evaluator, feature));
  const keys = shapes
    .filter(({ kind }) => kind === 'object')
    .flatMap(({ initial, members }) =>
      initial.sure.map((name) => ({ name, isOptional: members?.get(name) })),
    );
  const startsWithAll = ({ initial, members }: StateShape): boolean =>
    !!members && [...members.keys()].every((name) => initial.sure.includes(name));
  const hasOwnState = features.some((one) => calledApiOf(one) === '@ngrx/signals:withState');
  const isHosting = mentions(store, 'withClassicReducer') || !hasOwnState;
  return {
    keys: new Map(keys.map((key) => [key.name, key])),
    areFixed: !isHosting || shapes.every(startsWithAll),
  };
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
