import ts from 'typescript';
import { groupBy } from '../../collections';
import { findMessageUsers, type Side } from '../../ngrx/actions/message-users';
import type { Link } from '../../ngrx/bridge-facts';
import type { Facts } from '../../ngrx/collect-facts';
import type { Dispatch } from '../../ngrx/store-calls/dispatches';
import type { Finding } from './finding';

/** Links that are declared and never registered. */
export function findUnregisteredLinks(facts: Facts): Finding[] {
  const registered = facts.linkRegistrations.flatMap(({ links }) => links);
  const registeredNodes = new Set(registered.map(({ node }) => node));
  const registeredMarks = new Set(
    registered.flatMap(({ kind, types }) => types.map((type) => `${kind} ${type}`)),
  );
  const forgotten = facts.links.filter(({ kind, node, types, results }) =>
    results ? !registeredNodes.has(node) : !registeredMarks.has(`${kind} ${types[0]}`),
  );

  return [...groupBy(forgotten, ({ node }) => [node])].map(([node, links]) => {
    const types = links.flatMap((link) => link.types);
    const subject = types.length ? types.map((type) => `"${type}"`).join(', ') : 'a predicate';
    return {
      kind: 'unregistered-link',
      severity: hasUnlistedLinks(facts) ? 'warning' : 'fault',
      node,
      types,
      message: `The ${links[0].kind}() link for ${subject} is never registered. Add it to provideStoreEventsBridge() or provideBridgeLinks().`,
    };
  });
}

/** Messages that are sent on one side, for code on the other side that never gets them. */
export function findUnlinkedMessages(facts: Facts): Finding[] {
  const { store, signals } = findMessageUsers({ facts });
  const registered = facts.linkRegistrations.flatMap(({ links }) => links);
  const crossing = (against: string): Link[] =>
    registered.filter(({ direction }) => direction !== against);
  const [toEvents, toStore] = [crossing('toStore'), crossing('toEvents')];
  const isCarried = (links: readonly Link[], type: string): boolean =>
    links.some(({ types }) => types.includes(type));
  // A link that is only declared is reported as unregistered.
  const isForgotten = (type: string): boolean =>
    isCarried(facts.links, type) && !isCarried(registered, type);

  function toFinding({ node, type }: Dispatch, links: readonly Link[], message: string): Finding {
    const mayCross = hasUnlistedLinks(facts) || links.some(({ types }) => !types.length);
    return {
      kind: 'unlinked-event',
      severity: mayCross ? 'warning' : 'fault',
      node,
      types: [type],
      message,
    };
  }

  function checkStoreDispatch(dispatch: Dispatch): Finding | [] {
    const { type, creator } = dispatch;
    if (creator?.side !== 'event') return [];
    if (creator.mark?.marker === 'bridgeActions')
      return toFinding(
        dispatch,
        [],
        `Store.dispatch gets the event form of "${type}", whose props are in a payload. Dispatch the action, or use the Dispatcher.`,
      );
    return isCarried(toEvents, type)
      ? []
      : toFinding(
          dispatch,
          toEvents,
          `Store.dispatch gets the event "${type}", which has no link to the events side. Use the Dispatcher, or link it with bridgeEvents().`,
        );
  }

  function checkMisdirected(dispatch: Dispatch): Finding | [] {
    const { type, creator, node } = dispatch;
    const hasProps = ts.isCallExpression(node) && node.arguments.length > 0;
    const marks = toStore.filter(({ kind }) => kind === 'bridgeActions');
    if (creator?.side === 'action' && hasProps && isCarried(marks, type))
      return toFinding(
        dispatch,
        [],
        `The Dispatcher gets the action form of "${type}", whose props are lost without a payload. Send the event that bridgeActions() made of it.`,
      );
    return isCarried(toStore, type) || isForgotten(type) || !store.hearers(type).length
      ? []
      : toFinding(
          dispatch,
          toStore,
          `The action "${type}" goes to the Dispatcher, and never reaches the Store, where classic code waits for it. Mark it with bridgeActions(), and send that event.`,
        );
  }

  /** Two sides may use one type by chance. Then each has its own creator and its own senders. */
  function findLost(from: Side, to: Side, links: readonly Link[], type: string): Dispatch[] {
    if (isCarried(links, type) || isForgotten(type)) return [];
    const hasOwnSenders =
      to.makers(type).length > 0 || links.some(({ results }) => results?.includes(type));
    return from
      .makers(type)
      .filter((made) =>
        to
          .hearers(type)
          .some(({ creator }) => !hasOwnSenders || creator?.node === made.creator?.node),
      )
      .slice(0, 1);
  }

  const direct = [
    ...facts.storeDispatches.flatMap(checkStoreDispatch),
    ...facts.misdirectedActions.flatMap(checkMisdirected),
  ];
  const reported = new Set(direct.flatMap(({ types }) => types));
  const types = [
    ...new Set([...facts.creations, ...facts.storeDispatches].map(({ type }) => type)),
  ];

  return [
    ...direct,
    ...types
      .filter((type) => !reported.has(type))
      .flatMap((type) => [
        ...findLost(signals, store, toStore, type).map((made) =>
          toFinding(
            made,
            toStore,
            `The event "${type}" has no link to the Store, where classic code waits for it. Link it with bridgeEvents(), in that direction.`,
          ),
        ),
        ...findLost(store, signals, toEvents, type).map((made) =>
          toFinding(
            made,
            toEvents,
            `"${type}" goes to the Store and has no link to the events side, where code waits for it. Link it with bridgeActions() or bridgeEvents(), in that direction.`,
          ),
        ),
      ]),
  ];
}

function hasUnlistedLinks({ linkRegistrations, unreadFiles }: Facts): boolean {
  return unreadFiles.length > 0 || linkRegistrations.some(({ gaps }) => gaps.length);
}
