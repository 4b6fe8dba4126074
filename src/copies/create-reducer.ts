// Builds reducer functions, as @ngrx/store does. They need no Store.

import type { Action, ActionCreator, ActionType } from './action';

export type ActionReducer<State, Taken extends Action = Action> = (
  state: State | undefined,
  action: Taken,
) => State;

export type ActionReducerMap<State, Taken extends Action = Action> = {
  [Key in keyof State]: ActionReducer<State[Key], Taken>;
};

export type MetaReducer<State = unknown, Taken extends Action = Action> = (
  reducer: ActionReducer<State, Taken>,
) => ActionReducer<State, Taken>;

export interface ReducerTypes<State, Creators extends readonly ActionCreator[]> {
  readonly types: readonly Creators[number]['type'][];
  readonly reducer: (state: State, action: never) => State;
}

export function on<State, Creators extends readonly ActionCreator[]>(
  ...args: [
    ...creators: Creators,
    reducer: (state: State, action: ActionType<Creators[number]>) => NoInfer<State>,
  ]
): ReducerTypes<State, Creators> {
  return {
    types: (args.slice(0, -1) as ActionCreator[]).map(({ type }) => type),
    reducer: args[args.length - 1] as (state: State, action: never) => State,
  };
}

export function createReducer<State, Taken extends Action = Action>(
  initialState: State,
  ...cases: ReducerTypes<NoInfer<State>, readonly ActionCreator[]>[]
): ActionReducer<State, Taken> {
  const byType = new Map<string, typeof cases>();
  for (const one of cases)
    for (const type of one.types) byType.set(type, [...(byType.get(type) ?? []), one]);

  return (state = initialState, action) =>
    (byType.get(action.type) ?? []).reduce(
      (next, { reducer }) => reducer(next, action as never),
      state,
    );
}

export function combineReducers<State, Taken extends Action = Action>(
  reducers: ActionReducerMap<State, Taken>,
  initialState: Partial<State> = {},
): ActionReducer<State, Taken> {
  const keys = (Object.keys(reducers) as (keyof State)[]).filter(
    (key) => typeof reducers[key] === 'function',
  );
  return (state = initialState as State, action) => {
    const next = {} as State;
    for (const key of keys) next[key] = reducers[key](state[key], action);
    return keys.some((key) => next[key] !== state[key]) ? next : state;
  };
}
