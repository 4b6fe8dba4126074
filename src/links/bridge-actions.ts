import type { EventCreator } from '@ngrx/signals/events';
import type { Action } from '@ngrx/store';
import type { AnyEvent, BridgeLink, BridgeOptions, MessageCreator } from './link-models';
import { mark } from './mark';

/**
 * The payload that an action's props become. Where all props are optional, an action may carry
 * none, and its event then has no payload.
 */
export type ActionPayload<A> = A extends unknown
  ? keyof A extends 'type'
    ? void
    : { [Key in keyof A as Exclude<Key, 'type'>]: A[Key] } extends infer Props
      ? {} extends Props
        ? Props | undefined
        : Props
      : never
  : never;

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
          payload === undefined ? { type } : { type, payload },
      toEvents: propsToPayload,
      toStore: payloadToProps,
    },
    source,
    options,
  ) as BridgedActions<Source>;
}

function propsToPayload({ type, ...payload }: Action): Partial<AnyEvent> {
  return Object.keys(payload).length ? { type, payload } : { type };
}

function payloadToProps({ type, payload }: Action & { payload?: object }): Action {
  // Faster than adding `type` after the spread, and a payload still cannot overwrite it.
  const action = { type, ...payload };
  action.type = type;
  return action;
}
