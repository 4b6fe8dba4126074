import type { Action } from '@ngrx/store';
import type { MessageCreator } from './link-models';

export function isMessage(value: unknown): value is Action {
  return typeof value === 'object' && hasType(value);
}

export function isCreator(value: unknown): value is MessageCreator {
  return typeof value === 'function' && hasType(value);
}

function hasType(value: object | null): boolean {
  return typeof (value as Partial<Action> | null)?.type === 'string';
}
