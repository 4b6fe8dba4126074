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
  // `type` comes last, as with `createAction`. V8 is slow to add it to a spread.
  return Object.assign({}, payload, { type }) as ActionOf<E>;
}
