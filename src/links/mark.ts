import { assertMarkable } from './assert-links';
import { isCreator } from './is-message';
import type {
  BridgeDirection,
  BridgeOptions,
  LinkRule,
  MessageCreator,
  Translate,
} from './link-models';
import { rememberMarks } from './marked-types';

/** What sets `bridgeActions` and `bridgeEvents` apart. */
export interface Marker extends Record<BridgeDirection, Translate> {
  readonly name: string;
  /** Returns a new function, because the user's creator must not change. */
  readonly wrap: (creator: MessageCreator) => object;
}

/** Turns a creator, or each creator in a group, into a link. */
export function mark(marker: Marker, source: object, options?: BridgeOptions): object {
  if (ngDevMode) {
    assertMarkable(marker.name, source, options);
  }

  const direction = options?.direction ?? 'both';
  const directions: BridgeDirection[] =
    direction === 'both' ? ['toEvents', 'toStore'] : [direction];

  function toLink(creator: MessageCreator): object {
    const { type } = creator;
    const rules = directions.map((direction): LinkRule => ({
      direction,
      type,
      translate: marker[direction],
    }));

    return Object.assign(marker.wrap(creator), {
      type,
      ɵrules: ngDevMode ? rememberMarks(marker.name, rules) : rules,
    });
  }

  return isCreator(source)
    ? toLink(source)
    : Object.fromEntries(
        Object.entries(source).flatMap(([name, member]) =>
          isCreator(member) ? [[name, toLink(member)]] : [],
        ),
      );
}
