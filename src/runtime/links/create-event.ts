import type { Action } from '@ngrx/store';
import { rememberEvent } from './marked-types';

/** The event of an action that `bridgeActions` has marked. */
export function createEvent(type: string, props: unknown): Action {
  if (props === undefined) return { type };

  const event = { type, payload: props };
  if (typeof ngDevMode !== 'undefined' && ngDevMode) rememberEvent(event);
  return event;
}
