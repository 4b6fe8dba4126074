import type ts from 'typescript';
import { groupBy, uniqueBy } from '../collections';
import type { Gap } from '../program/location';
import { findMessageUsers } from './actions/message-users';
import type { ActionDeclaration } from './actions/messages';
import type { Facts } from './collect-facts';
import { type Handler, isClassic } from './effects/handlers';
import type { OwnerOf } from './ownership';
import type { RootMetaReducer } from './registrations/slice-registrations';
import type { Reader } from './selectors/readers';
import type { Slice } from './slices';
import type { Dispatch } from './store-calls/dispatches';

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
  const { key, reduced, classicReducers } = slice;
  const lookup = lookupOf(app);
  const effects = new Set([
    ...(lookup.effectsByKey.get(key) ?? []),
    ...[...reduced.keys()].flatMap((type) => lookup.effectsByType.get(type) ?? []),
  ]);
  const declared = (lookup.actionsByOwner.get(key) ?? []).map(({ type }) => type);
  const makers = [...new Set([...reduced.keys(), ...declared])].flatMap((type) =>
    findMessageUsers(app).store.makers(type),
  );

  return {
    cases: [...new Set(classicReducers.flatMap(({ cases }) => cases))],
    effects: lookup.effects.filter((effect) => effects.has(effect)),
    dispatchers: uniqueBy(makers, ({ node }) => node).filter(
      ({ node }) => !lookup.effectNodes.has(node),
    ),
    readers: lookup.readersByKey.get(key) ?? [],
    doubts: uniqueBy([...toDoubts('reducer', slice.gaps), ...lookup.doubts], ({ node }) => node),
  };
}

export function hasClassicCode({ cases, effects, dispatchers, readers }: Remaining): boolean {
  return [cases, effects, dispatchers, readers].some((list) => list.length);
}

/** Why the Store has to keep the slice's key. If there is no reason, its mirror can go. */
export function findMirrorNeeds({ facts }: AppFacts, { key }: Slice): Gap[] {
  const mayNeedKey = ({ kind }: RootMetaReducer): boolean =>
    kind.kind !== 'storage sync' || (kind.keys?.includes(key) ?? true);
  return [
    ...facts.readers
      .filter(({ kind, keys }) => kind === 'select' && keys.includes(key))
      .map(({ node }): Gap => ({ node, reason: 'read-from-store' })),
    ...facts.readers.flatMap(({ gaps }) => gaps),
    ...facts.unreadFiles,
    ...facts.failures,
    ...facts.rootMetaReducers.filter(mayNeedKey).map(({ value, registeredAt }): Gap => ({
      node: value.kind === 'unknown' ? registeredAt : value.node,
      reason: 'root-meta-reducer',
    })),
    ...facts.rootInitialStates
      .filter(({ keys }) => keys?.includes(key) ?? true)
      .map(({ registeredAt }): Gap => ({
        node: registeredAt,
        reason: 'root-initial-state',
      })),
    ...facts.devtools.map((node): Gap => ({ node, reason: 'devtools' })),
  ];
}

/** What all slices of an app look their code up in. */
interface Lookup {
  readonly effects: readonly Handler[];
  readonly effectNodes: ReadonlySet<ts.Node>;
  readonly effectsByKey: ReadonlyMap<string | undefined, Handler[]>;
  readonly effectsByType: ReadonlyMap<string, Handler[]>;
  readonly actionsByOwner: ReadonlyMap<string | undefined, ActionDeclaration[]>;
  readonly readersByKey: ReadonlyMap<string, Reader[]>;
  /** Those that may concern any slice. */
  readonly doubts: readonly Doubt[];
}

const lookups = new WeakMap<AppFacts, Lookup>();

function lookupOf(app: AppFacts): Lookup {
  const lookup = lookups.get(app) ?? createLookup(app);
  lookups.set(app, lookup);
  return lookup;
}

function createLookup({ facts, ownerOf }: AppFacts): Lookup {
  const effects = facts.handlers.filter(isClassic);
  const open = effects
    .filter(({ byShape }) => byShape.length)
    .map(({ node }): Gap => ({ node, reason: 'takes-any-action' }));

  return {
    effects,
    effectNodes: new Set(effects.map(({ node }) => node)),
    effectsByKey: groupBy(effects, ({ node, keys }) => [ownerOf(node), ...keys]),
    effectsByType: groupBy(effects, ({ matched, produced }) =>
      [...matched, ...produced].map(({ type }) => type),
    ),
    actionsByOwner: groupBy(facts.actions, ({ origin }) => [ownerOf(origin)]),
    readersByKey: groupBy(facts.readers, ({ keys }) => keys),
    doubts: [
      ...toDoubts('reader', [...facts.readers.flatMap(({ gaps }) => gaps), ...facts.unreadFiles]),
      ...toDoubts('listener', [
        ...effects.flatMap(({ gaps }) => gaps),
        ...facts.unlistedSlices,
        ...open,
      ]),
      ...toDoubts('dispatcher', facts.unresolvedDispatches),
    ],
  };
}

function toDoubts(about: Doubt['about'], gaps: readonly Gap[]): Doubt[] {
  return gaps.map((gap) => ({ ...gap, about }));
}
