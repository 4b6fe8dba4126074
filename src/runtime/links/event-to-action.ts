import type { Action } from '@ngrx/store';
import type { BridgeLink } from './link-models';
import type { AnyEvent } from '../../signals/any-event';
import { createTranslator, type Matched, type Matcher, type Translation } from './translator';

/** An action, but not a creator that was left uncalled, which has a `type` too. */
type CreatedAction = Action & { [Symbol.hasInstance]?: never };

/**
 * Translates the matching events into actions of another name or shape.
 *
 * @example
 * ```ts
 * const addToCart = eventToAction(cartEvents.itemAdded, ({ payload }) => new AddItem(payload));
 * ```
 */
export function eventToAction<const M extends Matcher<AnyEvent>>(
  matcher: M,
  map: (event: NoInfer<Matched<M, AnyEvent>>) => Translation<CreatedAction>,
): BridgeLink;
/** With several matchers, `map` gets the union of what they match. */
export function eventToAction<
  const Matchers extends readonly [Matcher<AnyEvent>, ...Matcher<AnyEvent>[]],
>(
  ...args: [
    ...matchers: Matchers,
    map: (event: NoInfer<Matched<Matchers[number], AnyEvent>>) => Translation<CreatedAction>,
  ]
): BridgeLink;
/** A type string says nothing about the payload, so `map` may declare the event's type. */
export function eventToAction<E extends AnyEvent>(
  ...args: [
    type: NoInfer<E['type']>,
    ...types: NoInfer<E['type']>[],
    map: (event: E) => Translation<CreatedAction>,
  ]
): BridgeLink;
export function eventToAction(...args: unknown[]): BridgeLink {
  return createTranslator('toStore', args);
}
