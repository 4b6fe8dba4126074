export const IMMER_ON = ['ngrx-immer/store:immerOn', 'ngrx-etc:mutableOn'];
export const ON = ['@ngrx/store:on', ...IMMER_ON];
export const CREATE_IMMER_REDUCER = [
  'ngrx-immer/store:createImmerReducer',
  'ngrx-etc:createMutableReducer',
];
export const CREATE_REDUCER = ['@ngrx/store:createReducer', ...CREATE_IMMER_REDUCER];
export const COMBINE_REDUCERS = '@ngrx/store:combineReducers';
