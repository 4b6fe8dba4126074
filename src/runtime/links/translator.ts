import type { Action } from '@ngrx/store';
import { assertTranslator } from './assert-links';
import { isCreator } from './is-message';
import type { BridgeDirection, BridgeLink, MessageCreator, Translate } from './link-models';

/** Selects messages: a creator, a type string, a predicate or a type guard. */
export type Matcher<Message> =
  | string
  // A second call signature in this union would leave an inline predicate's parameter untyped.
  | (CallableFunction & Action)
  | ((message: Message) => boolean);

/** The message that a matcher lets through. */
export type Matched<M, Message> = M extends string
  ? Message & Action<M>
  : M extends MessageCreator<infer Created>
    ? Created
    : M extends ((message: Message) => message is infer Guarded extends Message)
      ? Guarded
      : Message;

/** What a translator's `map` returns: a message, several, or nothing to skip. */
export type Translation<Message> = Message | readonly Message[] | null | undefined | void;

/** Builds the link for `(...matchers, map)`. */
export function createTranslator(direction: BridgeDirection, args: readonly unknown[]): BridgeLink {
  if (typeof ngDevMode !== 'undefined' && ngDevMode) {
    assertTranslator(direction === 'toEvents' ? 'actionToEvent' : 'eventToAction', args);
  }

  const map = args.at(-1) as Translate;
  const matchers = args
    .slice(0, -1)
    .map((matcher) => (isCreator(matcher) ? matcher.type : (matcher as string | Translate)));

  const types = matchers.filter((matcher) => typeof matcher === 'string');
  const isByType = types.length === matchers.length;

  // Each translator gets a function of its own, so two that share a `map` both run.
  const translate: Translate = (message) =>
    isByType ||
    matchers.some((matcher) =>
      typeof matcher === 'string' ? matcher === message.type : matcher(message),
    )
      ? map(message)
      : undefined;

  return {
    ɵrules: isByType
      ? types.map((type) => ({ direction, type, translate }))
      : [{ direction, translate }],
  };
}
