import type { Action } from '@ngrx/store';
import { bridgeError } from '../bridge-error';
import { isMessage } from './is-message';
import type { BridgeDirection, BridgeLinks, LinkRule, Translate } from './link-models';

/** The links that one app has registered. */
export interface LinkRegistry {
  /** Returns the function that takes this registration back. */
  add(links: BridgeLinks): () => void;
  /** What the other side gets for a message. Never throws: a faulty link is reported and skipped. */
  translate(direction: BridgeDirection, message: Action): Action[];
}

interface Registration {
  readonly translate: Translate;
  readonly order: number;
  count: number;
}

type RuleTable = Map<LinkRule['type'], Map<Translate, Registration>>;

export function toRules(links: BridgeLinks): LinkRule[] {
  return links.flatMap(
    (link) => (link as { ɵrules?: LinkRule[] }).ɵrules ?? toRules(Object.values(link)),
  );
}

export function createLinkRegistry(report: (error: Error) => void): LinkRegistry {
  const tables: Record<BridgeDirection, RuleTable> = { toEvents: new Map(), toStore: new Map() };
  let order = 0;

  function count({ direction, type, translate }: LinkRule, change: 1 | -1): void {
    const table = tables[direction];
    const registrations = table.get(type) ?? new Map<Translate, Registration>();
    const registration = registrations.get(translate) ?? { translate, order: order++, count: 0 };

    table.set(type, registrations.set(translate, registration));
    if (!(registration.count += change)) registrations.delete(translate);
    if (!registrations.size) table.delete(type);
  }

  function find(table: RuleTable, type: string): Iterable<Registration> {
    const byType = table.get(type)?.values();
    const byPredicate = table.get(undefined)?.values();

    return byType && byPredicate
      ? [...byType, ...byPredicate].sort((a, b) => a.order - b.order)
      : (byType ?? byPredicate ?? []);
  }

  return {
    add(links) {
      const rules = toRules(links);
      rules.forEach((rule) => count(rule, 1));
      return () => rules.forEach((rule) => count(rule, -1));
    },

    translate(direction, message) {
      const results: Action[] = [];
      for (const { translate } of find(tables[direction], message.type)) {
        try {
          results.push(...toMessages(translate(message)));
        } catch (cause) {
          const advice = ngDevMode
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
  const messages: unknown[] = Array.isArray(result) ? result : result == null ? [] : [result];
  if (messages.every(isMessage)) return messages;

  throw new TypeError(
    ngDevMode
      ? 'map returned something that is no message. Return an object with a string "type" ' +
          '(call the creator), an array of them, or nothing'
      : 'no message',
  );
}
