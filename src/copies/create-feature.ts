// Pairs a reducer with a selector for each key of its state, as @ngrx/store does.

import type { ActionReducer } from './create-reducer';
import { createFeatureSelector, createSelector, type MemoizedSelector } from './create-selector';

type Selectors<Name extends string, State> = {
  [Key in Name as `select${Capitalize<Key>}State`]: MemoizedSelector<object, State>;
} & {
  [Key in keyof State & string as `select${Capitalize<Key>}`]: MemoizedSelector<object, State[Key]>;
};

interface FeatureConfig<Name extends string, State> {
  name: Name;
  reducer: ActionReducer<State>;
}

export function createFeature<Name extends string, State, Extra extends object = object>({
  name,
  reducer,
  extraSelectors,
}: FeatureConfig<Name, State> & {
  extraSelectors?: (selectors: Selectors<Name, State>) => Extra;
}): FeatureConfig<Name, State> & Omit<Selectors<Name, State>, keyof Extra> & Extra {
  const nameOf = (key: string): string => `select${key.charAt(0).toUpperCase()}${key.slice(1)}`;
  const selectState = createFeatureSelector<Record<string, unknown> | undefined>(name);
  const byName: Record<string, unknown> = { [`${nameOf(name)}State`]: selectState };
  for (const key of Object.keys(reducer(undefined, { type: '@ngrx/feature/init' }) ?? {}))
    byName[nameOf(key)] = createSelector(selectState, (state) => state?.[key]);

  const selectors = byName as Selectors<Name, State>;
  return { name, reducer, ...selectors, ...(extraSelectors?.(selectors) as Extra) };
}
