import type { Action } from '@ngrx/store';
import type { BridgeLink } from './link-models';
import type { AnyEvent } from '../../signals/any-event';
import { createTranslator, type Matched, type Matcher, type Translation } from './translator';

/**
 * Translates the matching actions into events of another name or shape.
 *
 * @example
 * ```ts
 * const emptyOnLogout = actionToEvent(AuthActions.loggedOut, () => cartEvents.emptied());
 * ```
 */
export function actionToEvent<const M extends Matcher<Action>>(
  matcher: M,
  map: (action: NoInfer<Matched<M, Action>>) => Translation<AnyEvent>,
): BridgeLink;
/** With several matchers, `map` gets the union of what they match. */
export function actionToEvent<
  const Matchers extends readonly [Matcher<Action>, ...Matcher<Action>[]],
>(
  ...args: [
    ...matchers: Matchers,
    map: (action: NoInfer<Matched<Matchers[number], Action>>) => Translation<AnyEvent>,
  ]
): BridgeLink;
/** A type string says nothing about the props, so `map` may declare the action's class. */
export function actionToEvent<A extends Action>(
  ...args: [
    type: NoInfer<A['type']>,
    ...types: NoInfer<A['type']>[],
    map: (action: A) => Translation<AnyEvent>,
  ]
): BridgeLink;
export function actionToEvent(...args: unknown[]): BridgeLink {
  return createTranslator('toEvents', args);
}
