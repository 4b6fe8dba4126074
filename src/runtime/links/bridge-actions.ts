import type { EventCreator } from '@ngrx/signals/events';
import type {
  ActionPayload,
  BridgeLink,
  BridgeOptions,
  MessageCreator,
  Translate,
} from './link-models';
import { createEvent } from './create-event';
import { mark } from './mark';
import { toAction } from '../../signals/to-action';
import { toEvent } from './to-event';

/** The result of `bridgeActions`: an event creator and link for each action creator. */
export type BridgedActions<Source> =
  Source extends MessageCreator<infer A>
    ? EventCreator<Source['type'], ActionPayload<A>> & BridgeLink
    : {
        readonly [
          Name in keyof Source as Source[Name] extends MessageCreator ? Name : never
        ]: BridgedActions<Source[Name]>;
      };

/**
 * Makes existing actions usable as events. The type stays, and the props become the payload.
 *
 * @example
 * ```ts
 * export const authEvents = bridgeActions(AuthActions);
 *
 * withReducer(on(authEvents.loggedIn, ({ payload }) => ({ user: payload.user })));
 * ```
 */
export function bridgeActions<Source extends object>(
  source: Source,
  options?: BridgeOptions,
): BridgedActions<Source> {
  return mark(
    bridgeActions,
    {
      wrap:
        ({ type }) =>
        (payload: unknown) =>
          createEvent(type, payload),
      toEvents: toEvent,
      toStore: toAction as Translate,
    },
    source,
    options,
  ) as BridgedActions<Source>;
}
