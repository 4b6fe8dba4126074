import type { Action } from '@ngrx/store';
import { createEvent } from './create-event';
import type { ActionPayload } from './link-models';

/** The event that `bridgeActions` makes of each member of a union of actions. */
export type EventOf<A extends Action> = A extends unknown
  ? { type: A['type']; payload: ActionPayload<A> }
  : never;

/**
 * Gives an action the shape of the event that `bridgeActions` makes of it. The event reaches the
 * Store only if its type is marked and registered.
 *
 * @example
 * ```ts
 * dispatcher.dispatch(toEvent(CartActions.itemAdded({ item })));
 * ```
 */
export function toEvent<A extends Action>({ type, ...payload }: A): EventOf<A> {
  return createEvent(type, Object.keys(payload).length ? payload : undefined) as EventOf<A>;
}
