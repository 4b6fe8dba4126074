import type { Action } from '@ngrx/store';
import { bridgeError } from '../bridge-error';
import { isMessage } from './is-message';
import type { BridgeDirection, BridgeLinks, LinkRule, Translate } from './link-models';
import { toAction } from '../../signals/to-action';
import { toEvent } from './to-event';

/** The links that one app has registered. */
export interface LinkRegistry {
  /** How often `add` has been called. */
  added: number;
  /** Returns the function that takes this registration back. */
  add(links: BridgeLinks): () => void;
  /** What the other side gets for a message. Never throws: a faulty link is reported and skipped. */
  translate(direction: BridgeDirection, message: Action): Action[];
  /** The message itself, unless it is a marked action with props. Then it is that action's event. */
  asEvent(message: Action): Action;
}

interface Registration {
  readonly translate: Translate;
  readonly order: number;
  count: number;
}

/** The key of the rules that see every message. A number, because it is quick to look up. */
const EVERY_TYPE = 0;

type RuleTable = Map<string | typeof EVERY_TYPE, Map<Translate, Registration>>;

export function toRules(links: BridgeLinks): LinkRule[] {
  return links.flatMap(
    (link) => (link as { ɵrules?: LinkRule[] }).ɵrules ?? toRules(Object.values(link)),
  );
}

export function createLinkRegistry(report: (error: Error) => void): LinkRegistry {
  const tables: Record<BridgeDirection, RuleTable> = { toEvents: new Map(), toStore: new Map() };
  let order = 0;

  function count(rules: LinkRule[], change: 1 | -1): void {
    for (const { direction, type = EVERY_TYPE, translate } of rules) {
      const table = tables[direction];
      const registrations = table.get(type) ?? new Map<Translate, Registration>();
      const registration = registrations.get(translate) ?? { translate, order: order++, count: 0 };

      table.set(type, registrations.set(translate, registration));
      registration.count += change;
      if (!registration.count) registrations.delete(translate);
      if (!registrations.size) table.delete(type);
    }
  }

  return {
    added: 0,

    add(links) {
      this.added++;
      const rules = toRules(links);
      count(rules, 1);
      return () => count(rules, -1);
    },

    asEvent(message) {
      if ('payload' in message) return message;
      const isMarked =
        tables.toEvents.get(message.type)?.has(toEvent) ||
        tables.toStore.get(message.type)?.has(toAction as Translate);
      return isMarked ? toEvent(message) : message;
    },

    translate(direction, message) {
      let results: Action[] = [];
      const byType = tables[direction].get(message.type)?.values();
      const byPredicate = tables[direction].get(EVERY_TYPE)?.values();
      const registrations =
        byType && byPredicate
          ? [...byType, ...byPredicate].sort((a, b) => a.order - b.order)
          : (byType ?? byPredicate);
      if (!registrations) return results;

      for (const { translate } of registrations) {
        try {
          const messages = toMessages(translate(message));
          // Most messages have one link, and pushing to an empty array allocates room for many.
          results = results.length ? [...results, ...messages] : messages;
        } catch (cause) {
          const advice =
            typeof ngDevMode !== 'undefined' && ngDevMode
              ? ` ${cause instanceof Error ? cause : 'It threw a value that is no Error'}. ` +
                `The link was skipped for this message. Fix the predicate or map of its ` +
                `${direction === 'toEvents' ? 'actionToEvent' : 'eventToAction'}().`
              : '';
          report(bridgeError(`a link failed on "${message.type}".${advice}`, { cause }));
        }
      }
      return results;
    },
  };
}

function toMessages(result: unknown): Action[] {
  const messages: unknown[] = Array.isArray(result) ? [...result] : result == null ? [] : [result];
  if (messages.every(isMessage)) return messages;

  throw typeof ngDevMode !== 'undefined' && ngDevMode
    ? new TypeError(
        'map returned something that is no message. Return an object with a string "type" (call the creator), an array of them, or nothing',
      )
    : result;
}
