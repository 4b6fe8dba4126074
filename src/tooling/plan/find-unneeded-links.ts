import { uniqueBy } from '../collections';
import type { Link } from '../facts/bridge-facts';
import type { Facts } from '../facts/collect-facts';
import type { MessageUse } from '../facts/messages';
import type { Project } from '../project/load-project';
import type { UnneededLink } from './plan-models';
import { contains, type Slice } from './slices';

/** A link is needed while there is code on both sides that uses its message. */
export function findUnneededLinks(
  app: string,
  facts: Facts,
  slices: readonly Slice[],
  { locate }: Project,
): UnneededLink[] {
  const typeSet = (...lists: (readonly MessageUse[])[]): Set<string> =>
    new Set(lists.flat().map(({ type }) => type));
  const classicHandlers = facts.handlers.filter(({ kind }) => !kind.startsWith('event'));
  const eventHandlers = facts.handlers.filter(({ kind }) => kind.startsWith('event'));
  const hosted = facts.hostingStores.flatMap(({ hosted }) => hosted?.matched ?? []);
  const classicPlaces = [...facts.storeDispatches, ...classicHandlers].map(({ node }) => node);
  const createdEvents = facts.creations.filter(
    ({ creator, node }) =>
      creator?.side === 'event' && !classicPlaces.some((place) => contains(place, node)),
  );

  const inStore = typeSet(
    slices.flatMap(({ registrations }) => registrations).flatMap(({ facts }) => facts.matched),
    classicHandlers.flatMap(({ matched, produced }) => [...matched, ...produced]),
    facts.creations.filter(({ creator }) => creator?.side === 'action'),
    facts.storeDispatches,
    hosted,
  );
  // A hosted reducer needs no link itself, but its cases will as they are rewritten.
  const inEvents = typeSet(
    eventHandlers.flatMap(({ matched }) => matched),
    createdEvents,
    hosted,
  );
  const hasWildcard = (handlers: typeof facts.handlers): boolean =>
    handlers.some(
      ({ kind, matched, byShape }) =>
        byShape.length || (kind === 'event handler' && !matched.length),
    );

  function findIdleSide({ kind, types, results }: Link): string | undefined {
    // What a predicate matches, and what a library dispatches, cannot be seen.
    if (!types.length) return undefined;
    const [storeTypes, eventTypes] = !results
      ? [types, types]
      : kind === 'actionToEvent'
        ? [types, results]
        : [results, types];
    const isIdle = (list: readonly string[], used: Set<string>): boolean =>
      list.length > 0 && !list.some((type) => used.has(type));

    if (isIdle(eventTypes, inEvents)) return explain('on the events side', eventHandlers);
    return isIdle(storeTypes, inStore) && !storeTypes.some((type) => type.startsWith('@ngrx/'))
      ? explain('on the classic side', classicHandlers)
      : undefined;
  }

  function explain(side: string, handlers: typeof facts.handlers): string {
    return `nothing ${side} names it${hasWildcard(handlers) ? ', but check the code there that does not match by type' : ''}`;
  }

  const links = uniqueBy(
    facts.linkRegistrations.flatMap(({ links }) => links),
    ({ node, types }) => JSON.stringify([locate(node), types]),
  );
  return links.flatMap((link) => {
    const reason = findIdleSide(link);
    return reason ? { app, type: link.types.join(', '), ...locate(link.node), reason } : [];
  });
}
