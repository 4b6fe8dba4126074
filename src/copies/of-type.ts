// Filters messages by their type, as the operator of @ngrx/effects does.

import { filter, type OperatorFunction } from 'rxjs';
import type { Action, ActionCreator, ActionType } from './action';

export function ofType<Creators extends ActionCreator[]>(
  ...creators: Creators
): OperatorFunction<Action, ActionType<Creators[number]>>;
export function ofType<Wanted extends Action = Action>(
  ...types: (string | ActionCreator)[]
): OperatorFunction<Action, Wanted>;
export function ofType(...wanted: (string | ActionCreator)[]): OperatorFunction<Action, Action> {
  const types = new Set(wanted.map((one) => (typeof one === 'string' ? one : one.type)));
  return filter(({ type }) => types.has(type));
}
