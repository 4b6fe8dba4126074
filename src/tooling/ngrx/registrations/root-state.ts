import type ts from 'typescript';
import type { CodeIndex } from '../../analysis/code-index';
import { findProvided, throughToken } from '../../analysis/providers';
import { flatten, type Value } from '../../analysis/values/values';
import { ROOT_STORE } from './slice-registrations';

/** What the app gives the root Store as its `initialState`. */
export interface RootInitialState {
  readonly registeredAt: ts.Node;
  /** Absent if they cannot all be listed. */
  readonly keys?: readonly string[];
}

export function findRootInitialStates(index: CodeIndex): RootInitialState[] {
  const { evaluator } = index;
  const describe = (value: Value, registeredAt: ts.Node): RootInitialState[] =>
    flatten(value.kind === 'function' ? evaluator.call(value, [], value.node) : value)
      .filter(({ kind }) => kind !== 'absent')
      .map((state) => ({
        registeredAt,
        keys: state.kind === 'object' && !state.hasMore ? [...state.members.keys()] : undefined,
      }));

  return [
    ...index
      .sites(...ROOT_STORE)
      .flatMap(({ args: [, config], origin }) =>
        config && config.kind !== 'absent'
          ? describe(evaluator.member(throughToken(index, config), 'initialState'), origin)
          : [],
      ),
    ...findProvided(index, '@ngrx/store:INITIAL_STATE').flatMap((value) =>
      describe(value, value.node),
    ),
  ];
}
