import type ts from 'typescript';
import { uniqueBy } from '../../collections';
import { findMessageUsers } from '../../ngrx/actions/message-users';
import type { Link } from '../../ngrx/bridge-facts';
import type { Facts } from '../../ngrx/collect-facts';
import type { Project } from '../../program/project';
import type { UnneededLink } from './plan-models';

/** A link is needed while there is code on both sides that uses its message. */
export function findUnneededLinks(
  app: { name: string; facts: Facts },
  { locate }: Project,
): UnneededLink[] {
  const { facts } = app;
  const users = findMessageUsers(app);
  // A hosted reducer needs no link itself, but its cases will as they are rewritten.
  const hosted = new Set(
    facts.signalStores.flatMap(({ hosted }) => hosted?.matched ?? []).map(({ type }) => type),
  );
  const watchers = [
    ...facts.rootMetaReducers.map(({ registeredAt }) => registeredAt),
    ...facts.devtools,
  ];

  function findIdleSide({ kind, types, results }: Link): string | undefined {
    // What a predicate matches, and what a library dispatches, cannot be seen.
    if (!types.length) return undefined;
    const [storeTypes, eventTypes] = !results
      ? [types, types]
      : kind === 'actionToEvent'
        ? [types, results]
        : [results, types];

    if (
      eventTypes.length &&
      !eventTypes.some((type) => hosted.has(type) || users.events(type).length)
    )
      return explain('on the events side', users.anyEvents);
    return storeTypes.length &&
      !storeTypes.some((type) => type.startsWith('@ngrx/') || users.classic(type).length)
      ? explain('on the classic side', users.anyClassic, watchers)
      : undefined;
  }

  function explain(
    side: string,
    [open]: readonly ts.Node[],
    [watcher]: readonly ts.Node[] = [],
  ): string {
    const at = (node: ts.Node): string => `${locate(node).file}:${locate(node).line}`;
    const reason = `nothing ${side} names it`;
    if (open)
      return `${reason}, but check the code there whose types cannot be listed, as at ${at(open)}`;
    return watcher ? `${reason}, but without the link ${at(watcher)} no longer sees it` : reason;
  }

  const links = uniqueBy(
    facts.linkRegistrations.flatMap(({ links }) => links),
    ({ node, types }) => JSON.stringify([locate(node), types]),
  );
  return links.flatMap((link) => {
    const reason = findIdleSide(link);
    return reason
      ? { app: app.name, type: link.types.join(', '), ...locate(link.node), reason }
      : [];
  });
}
