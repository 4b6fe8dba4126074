import type { Action } from '@ngrx/store';

export function payloadToProps({ type, payload }: Action & { payload?: object }): Action {
  // Faster than adding `type` after the spread, and a payload still cannot overwrite it.
  const action = { type, ...payload };
  action.type = type;
  return action;
}
