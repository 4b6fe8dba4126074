import { assertMarkable } from './assert-links';
import { isCreator } from './is-message';
import type { BridgeDirection, BridgeOptions, MessageCreator, Translate } from './link-models';
import { rememberMarks } from './marked-types';

/** What sets `bridgeActions` and `bridgeEvents` apart. */
export interface Reshaping extends Record<BridgeDirection, Translate> {
  /** Returns a new function, because the user's creator must not change. */
  readonly wrap: (creator: MessageCreator) => object;
}

/** Turns a creator, or each creator in a group, into a link. */
export function mark(
  caller: { readonly name: string },
  reshaping: Reshaping,
  source: object,
  options?: BridgeOptions,
): object {
  if (typeof ngDevMode !== 'undefined' && ngDevMode) {
    assertMarkable(caller.name, source, options);
  }

  if (!isCreator(source)) {
    const group: Record<string, object> = {};
    for (const [name, member] of Object.entries(source)) {
      if (isCreator(member)) group[name] = mark(caller, reshaping, member, options);
    }
    return group;
  }

  const { type } = source;
  const allowed = options?.direction ?? 'both';
  const directions: BridgeDirection[] = allowed === 'both' ? ['toEvents', 'toStore'] : [allowed];
  const rules = directions.map((direction) => ({
    direction,
    type,
    translate: reshaping[direction],
  }));

  return Object.assign(reshaping.wrap(source), {
    type,
    ɵrules:
      typeof ngDevMode !== 'undefined' && ngDevMode ? rememberMarks(caller.name, rules) : rules,
  });
}
