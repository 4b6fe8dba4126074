import type { AnyEvent } from './any-event';

/** The action behind each member of a union of events, so that `type` still tells them apart. */
export type ActionOf<E extends AnyEvent> = E extends unknown
  ? [E['payload']] extends [void]
    ? { type: E['type'] }
    : NonNullable<E['payload']> & { type: E['type'] }
  : never;

/**
 * Gives an event of `bridgeActions` the shape of its action, for code that was written for actions.
 *
 * @example
 * ```ts
 * events.on(cartEvents.itemAdded).pipe(map(toAction), saveAddedItem());
 * ```
 */
export function toAction<E extends AnyEvent>({ type, payload }: E): ActionOf<E> {
  // Faster than adding `type` after the spread, and a payload still cannot overwrite it.
  const action = { type, ...(payload as object | undefined) };
  action.type = type;
  return action as ActionOf<E>;
}
