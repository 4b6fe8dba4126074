import type { EventCreator } from '@ngrx/signals/events';

import type { Action } from '@ngrx/store';
import type { BridgeLink, BridgeOptions, MessageCreator } from './link-models';
import type { AnyEvent } from '../../signals/any-event';
import { mark } from './mark';

/** The result of `bridgeEvents`: the same creators, each of them also a link. */
export type BridgedEvents<Source> = Source extends MessageCreator
  ? (Source extends MessageCreator<AnyEvent> ? Source : EventCreator<Source['type'], void>) &
      BridgeLink
  : {
      readonly [
        Name in keyof Source as Source[Name] extends MessageCreator ? Name : never
      ]: BridgedEvents<Source[Name]>;
    };

/** Rejects an action that has props but no `payload`, since it is no event as it is. */
type PayloadCheck<Creator> =
  Creator extends MessageCreator<infer Message>
    ? keyof Message extends 'type'
      ? unknown
      : Message extends AnyEvent
        ? unknown
        : 'This action has props but no payload. Use bridgeActions.'
    : unknown;

type SourceCheck<Source> = Source extends MessageCreator
  ? PayloadCheck<Source>
  : { readonly [Name in keyof Source]: PayloadCheck<Source[Name]> };

/**
 * Makes events usable as actions. They cross as they are.
 *
 * @example
 * ```ts
 * export const cartEvents = bridgeEvents(
 *   eventGroup({ source: 'Cart', events: { itemAdded: type<Item>() } }),
 * );
 *
 * actions$.pipe(ofType(cartEvents.itemAdded));
 * ```
 */
export function bridgeEvents<Source extends object>(
  source: Source & NoInfer<SourceCheck<Source>>,
  options?: BridgeOptions,
): BridgedEvents<Source> {
  return mark(
    bridgeEvents,
    {
      wrap: (creator) => creator.bind(undefined),
      toEvents: unchanged,
      toStore: unchanged,
    },
    source,
    options,
  ) as BridgedEvents<Source>;
}

function unchanged(message: Action): Action {
  return message;
}
