import type ts from 'typescript';
import { uniqueBy } from '../collections';
import type { Gap } from '../facts/code-index';
import type { Facts } from '../facts/collect-facts';
import type { Dispatch } from '../facts/dispatches';
import { type Handler, isClassic } from '../facts/handlers';
import type { Reader } from '../facts/selectors';
import { findMessageUsers } from './message-users';
import type { OwnerOf } from './ownership';
import type { Slice } from './slices';

export interface AppFacts {
  readonly facts: Facts;
  readonly slices: readonly Slice[];
  readonly ownerOf: OwnerOf;
}

/** Something that could not be followed, and that may concern a slice. */
export interface Doubt extends Gap {
  readonly about: 'reducer' | 'reader' | 'listener' | 'dispatcher';
}

/** The classic code that a slice still has. */
export interface Remaining {
  /** The `on` calls and `case` clauses of its registered or hosted reducer. */
  readonly cases: readonly ts.Node[];
  /** The effects and listeners that lie in its feature, hear or make its actions, or select it. */
  readonly effects: readonly Handler[];
  /** The places outside effects that dispatch, make or pass on its actions. */
  readonly dispatchers: readonly Dispatch[];
  /** Each selector and `select` that reads it, in its own feature too. */
  readonly readers: readonly Reader[];
  readonly doubts: readonly Doubt[];
}

export function findRemaining(app: AppFacts, slice: Slice): Remaining {
  const { facts, ownerOf } = app;
  const { key, reduced, classicReducers } = slice;
  const classicHandlers = facts.handlers.filter(isClassic);
  const effectNodes = new Set(classicHandlers.map(({ node }) => node));
  const doubts = (about: Doubt['about'], gaps: readonly Gap[]): Doubt[] =>
    gaps.map((gap) => ({ ...gap, about }));

  return {
    cases: [...new Set(classicReducers.flatMap(({ cases }) => cases))],
    effects: classicHandlers.filter(
      ({ node, matched, produced, keys }) =>
        ownerOf(node) === key ||
        keys.includes(key) ||
        [...matched, ...produced].some(({ type }) => reduced.has(type)),
    ),
    dispatchers: uniqueBy(
      typesOf(app, slice).flatMap((type) => findMessageUsers(app).store.makers(type)),
      ({ node }) => node,
    ).filter(({ node }) => !effectNodes.has(node)),
    readers: facts.readers.filter(({ keys }) => keys.includes(key)),
    doubts: uniqueBy(
      [
        ...doubts('reducer', slice.gaps),
        ...doubts('reader', [...facts.readers.flatMap(({ gaps }) => gaps), ...facts.unreadFiles]),
        ...doubts('listener', [
          ...classicHandlers.flatMap(({ gaps }) => gaps),
          ...facts.unlistedSlices,
          ...classicHandlers
            .filter(({ byShape }) => byShape.length)
            .map(({ node }) => ({ node, reason: 'takes actions without naming their types' })),
        ]),
        ...doubts('dispatcher', facts.unresolvedDispatches),
      ],
      ({ node }) => node,
    ),
  };
}

export function hasClassicCode({ cases, effects, dispatchers, readers }: Remaining): boolean {
  return [cases, effects, dispatchers, readers].some((list) => list.length);
}

/** Why the Store has to keep the slice's key. If there is no reason, its mirror can go. */
export function findMirrorNeeds({ facts }: AppFacts, { key }: Slice): Gap[] {
  return [
    ...facts.readers
      .filter(({ kind, keys }) => kind === 'select' && keys.includes(key))
      .map(({ node }) => ({ node, reason: 'reads it from the Store' })),
    ...facts.readers.flatMap(({ gaps }) => gaps),
    ...facts.unreadFiles,
    ...facts.rootMetaReducers.map(({ value, registeredAt }) => ({
      node: value.kind === 'unknown' ? registeredAt : value.node,
      reason: 'a root meta-reducer may read or change it',
    })),
    ...facts.rootInitialStates
      .filter(({ keys }) => keys?.includes(key) ?? true)
      .map(({ registeredAt }) => ({
        node: registeredAt,
        reason: "the root Store's initialState may set it",
      })),
    ...facts.devtools.map((node) => ({ node, reason: 'Store DevTools shows and rewinds it' })),
  ];
}

/** The types that it reduces, and those that its feature declares. */
function typesOf({ facts, ownerOf }: AppFacts, { key, reduced }: Slice): string[] {
  const declared = facts.actions.filter(({ origin }) => ownerOf(origin) === key);
  return [...new Set([...reduced.keys(), ...declared.map(({ type }) => type)])];
}
