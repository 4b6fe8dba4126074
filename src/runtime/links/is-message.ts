import type { Action } from '@ngrx/store';
import type { MessageCreator } from './link-models';

export function isMessage(value: unknown): value is Action {
  return typeof value === 'object' && typeof (value as Partial<Action> | null)?.type === 'string';
}

export function isCreator(value: unknown): value is MessageCreator {
  return typeof value === 'function' && typeof (value as Partial<Action>).type === 'string';
}
