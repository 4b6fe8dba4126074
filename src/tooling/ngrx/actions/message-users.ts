import type ts from 'typescript';
import { contains } from '../../analysis/syntax';
import { groupBy } from '../../collections';
import type { Facts } from '../collect-facts';
import { isClassic } from '../effects/handlers';
import type { ReducerFacts } from '../reducers/reducer';
import type { Dispatch } from '../store-calls/dispatches';
import type { MessageUse } from './messages';

/** The code of one side that makes a message, or that hears it. */
export interface Side {
  makers(type: string): readonly Dispatch[];
  hearers(type: string): readonly Dispatch[];
}

export interface MessageUsers {
  readonly store: Side;
  readonly signals: Side;
  /** All classic code that makes or hears the type. A hosted reducer counts as classic. */
  classic(type: string): ts.Node[];
  events(type: string): ts.Node[];
  /** Classic code that takes or dispatches actions whose types cannot be listed. */
  readonly anyClassic: readonly ts.Node[];
  readonly anyEvents: readonly ts.Node[];
}

const byFacts = new WeakMap<Facts, MessageUsers>();

export function findMessageUsers({ facts }: { facts: Facts }): MessageUsers {
  const users = byFacts.get(facts) ?? collectUsers(facts);
  byFacts.set(facts, users);
  return users;
}

function collectUsers(facts: Facts): MessageUsers {
  const at = (node: ts.Node, uses: readonly MessageUse[]): Dispatch[] =>
    uses.map((use) => ({ ...use, node }));
  const classicHandlers = facts.handlers.filter(isClassic);
  const eventHandlers = facts.handlers.filter((handler) => !isClassic(handler));
  const reducers: { node: ts.Node; facts: ReducerFacts }[] = [
    ...facts.registrations.map(({ site, facts }) => ({ node: site.origin, facts })),
    ...facts.signalStores.flatMap(({ origin, hosted }) =>
      hosted ? { node: origin, facts: hosted } : [],
    ),
  ];

  /** The code in which each type is already accounted for. */
  const placesByType = groupBy(
    [
      ...facts.handlers.flatMap(({ node, matched, produced }) =>
        at(node, [...matched, ...produced]),
      ),
      ...reducers.flatMap(({ facts }) => facts.nodes.flatMap((node) => at(node, facts.matched))),
      ...facts.storeDispatches.flatMap((one) => [one, { ...one, node: one.madeAt ?? one.node }]),
    ],
    ({ type }) => [type],
  );
  const loose = facts.creations.filter(
    ({ type, node }) => !placesByType.get(type)?.some((place) => contains(place.node, node)),
  );
  const isEvent = ({ creator }: MessageUse): boolean => creator?.side === 'event';

  const store = toSide(
    [
      ...facts.storeDispatches,
      ...classicHandlers.flatMap(({ node, produced }) => at(node, produced)),
      ...loose.filter((use) => !isEvent(use)),
    ],
    [
      ...reducers.flatMap(({ node, facts }) => at(facts.nodes[0] ?? node, facts.matched)),
      ...[...classicHandlers, ...facts.metaReducers].flatMap(({ node, matched }) =>
        at(node, matched),
      ),
    ],
  );
  const eventProducts = eventHandlers.flatMap(({ node, produced }) => at(node, produced));
  const signals = toSide(
    [...eventProducts.filter(isEvent), ...loose.filter(isEvent)],
    eventHandlers.flatMap(({ node, matched }) => at(node, matched)),
  );
  const nodesOf = (side: Side, type: string): ts.Node[] => [
    ...new Set([...side.makers(type), ...side.hearers(type)].map(({ node }) => node)),
  ];
  const openIn = ({
    byShape,
    gaps,
  }: Pick<ReducerFacts | Facts['handlers'][number], 'byShape' | 'gaps'>): ts.Node[] => [
    ...byShape,
    ...gaps.map(({ node }) => node),
  ];

  return {
    store,
    signals,
    classic: (type) => nodesOf(store, type),
    events: (type) => nodesOf(signals, type),
    anyClassic: [
      ...reducers.flatMap(({ facts }) => openIn(facts)),
      ...classicHandlers.flatMap(openIn),
      ...facts.metaReducers.filter(({ isOpen }) => isOpen).map(({ node }) => node),
      ...[
        ...facts.unresolvedDispatches,
        ...facts.unlistedSlices,
        ...facts.unreadFiles,
        ...facts.failures,
      ].map(({ node }) => node),
    ],
    anyEvents: eventHandlers.flatMap(openIn),
  };
}

function toSide(made: readonly Dispatch[], heard: readonly Dispatch[]): Side {
  const [makers, hearers] = [made, heard].map((list) => groupBy(list, ({ type }) => [type]));
  return { makers: (type) => makers.get(type) ?? [], hearers: (type) => hearers.get(type) ?? [] };
}
