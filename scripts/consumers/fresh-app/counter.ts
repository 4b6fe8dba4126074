import { createAction, createReducer, on, props } from '@ngrx/store';

export const added = createAction('[Counter] added', props<{ amount: number }>());

export const counterReducer = createReducer(
  { count: 0 },
  on(added, ({ count }, { amount }) => ({ count: count + amount })),
);
