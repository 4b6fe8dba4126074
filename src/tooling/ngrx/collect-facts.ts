import type ts from 'typescript';
import type { CodeIndex } from '../analysis/code-index';
import { findMentions } from '../analysis/mentions';
import { lazyObject } from '../collections';
import type { Gap } from '../program/location';
import { mayUseNgrx } from '../program/parse-file';
import { type ActionDeclaration, findActions } from './actions/messages';
import { findMisdirectedActions } from './actions/misdirected-actions';
import {
  findHostingStores,
  findLinkRegistrations,
  findLinks,
  hostedMetaReducers,
  type HostingStore,
  type Link,
  type LinkRegistration,
  readHostedFacts,
} from './bridge-facts';
import { findHandlers, type Handler } from './effects/handlers';
import { type MetaReducerFacts, readMetaReducer } from './reducers/meta-reducers';
import type { ReducerFacts } from './reducers/reducer';
import {
  type EffectRegistration,
  findEffectRegistrations,
} from './registrations/effect-registrations';
import { findRootInitialStates, type RootInitialState } from './registrations/root-state';
import {
  findRegistrations,
  findRootMetaReducers,
  type Registration,
  type RootMetaReducer,
} from './registrations/slice-registrations';
import { findReaders, type Reader } from './selectors/readers';
import { findSignalStores, type SignalStore } from './signal-stores';
import {
  type Dispatch,
  findCreations,
  findEffectsOfUnknownOutput,
  findStoreDispatches,
} from './store-calls/dispatches';
import { findServiceUses } from './store-calls/service-uses';
import { findStoreReads } from './store-calls/store-reads';

/** What the code does with NgRx. */
export interface Facts {
  readonly actions: readonly ActionDeclaration[];
  readonly registrations: readonly Registration[];
  /** Where slices are registered whose keys cannot be told. */
  readonly unlistedSlices: readonly Gap[];
  readonly rootMetaReducers: readonly RootMetaReducer[];
  /** What the root's, the features' and the hosted meta-reducers look for. */
  readonly metaReducers: readonly MetaReducerFacts[];
  readonly rootInitialStates: readonly RootInitialState[];
  /** Where Store DevTools is set up. */
  readonly devtools: readonly ts.Node[];
  readonly handlers: readonly Handler[];
  readonly effectRegistrations: readonly EffectRegistration[];
  readonly readers: readonly Reader[];
  readonly storeDispatches: readonly Dispatch[];
  readonly unresolvedDispatches: readonly Gap[];
  /** Each place that creates a message or passes its creator on, wherever it then goes. */
  readonly creations: readonly Dispatch[];
  /** Classic actions that are given to the Dispatcher. */
  readonly misdirectedActions: readonly Dispatch[];
  readonly links: readonly Link[];
  readonly linkRegistrations: readonly LinkRegistration[];
  readonly signalStores: readonly (SignalStore & { readonly hosted?: ReducerFacts })[];
  readonly hostingStores: readonly HostingStore[];
  /** Files that may use NgRx and could not be read in full. */
  readonly unreadFiles: readonly Gap[];
  /** Where the analysis itself has failed. It grows as the other facts are read. */
  readonly failures: readonly Gap[];
}

/** Each fact is found when it is first read: a generator needs few, and asks anew after each edit. */
export function collectFacts(index: CodeIndex): { facts: Facts; countActions(): number } {
  const shared = lazyObject({
    actions: () => findActions(index),
    services: () => findServiceUses(index),
    mentions: () => findMentions(index),
    stores: () => findSignalStores(index),
    slices: () => findRegistrations(index),
    dispatches: (): ReturnType<typeof findStoreDispatches> =>
      findStoreDispatches(index, shared.services),
  });

  const facts: Facts = lazyObject<Facts>({
    actions: () => shared.actions.declarations,
    registrations: () => shared.slices.registrations,
    unlistedSlices: () => shared.slices.unlisted,
    rootMetaReducers: () => findRootMetaReducers(index),
    metaReducers: () => readMetaReducers(index, facts),
    rootInitialStates: () => findRootInitialStates(index),
    devtools: () =>
      index.calls(
        '@ngrx/store-devtools:provideStoreDevtools',
        '@ngrx/store-devtools:StoreDevtoolsModule.instrument',
      ),
    handlers: () => findHandlers(index, shared.services),
    effectRegistrations: () => findEffectRegistrations(index).calls,
    readers: () => [
      ...findReaders(index, shared.mentions),
      ...findStoreReads(index, shared.services),
    ],
    storeDispatches: () => shared.dispatches.result,
    unresolvedDispatches: () => [
      ...shared.dispatches.gaps,
      ...findEffectsOfUnknownOutput(index, facts.handlers, facts.creations),
    ],
    creations: () => findCreations(index, shared.mentions, knownTypesOf(facts)),
    misdirectedActions: () => findMisdirectedActions(index),
    links: () => findLinks(index),
    linkRegistrations: () => findLinkRegistrations(index),
    signalStores: () =>
      shared.stores.map((store) => ({ ...store, hosted: readHostedFacts(index, store) })),
    failures: () => index.failures,
    hostingStores: () => findHostingStores(index, shared.stores),
    unreadFiles: () =>
      index.project.brokenFiles.filter(
        ({ node, text }) => mayUseNgrx(text) && !index.project.specs.includes(node.getSourceFile()),
      ),
  });
  return { facts, countActions: () => shared.actions.total };
}

function knownTypesOf({ actions, registrations, signalStores, handlers }: Facts): Set<string> {
  const uses = [
    ...actions,
    ...registrations.flatMap(({ facts }) => facts.matched),
    ...signalStores.flatMap(({ hosted }) => hosted?.matched ?? []),
    ...handlers.flatMap(({ matched }) => matched),
  ];
  return new Set(uses.map(({ type }) => type));
}

function readMetaReducers(index: CodeIndex, facts: Facts): MetaReducerFacts[] {
  return [
    ...facts.rootMetaReducers.map(({ value, registeredAt }) =>
      readMetaReducer(index, value, registeredAt),
    ),
    ...facts.registrations.flatMap(({ metaReducers, site }) =>
      metaReducers.map((value) => readMetaReducer(index, value, site.origin)),
    ),
    ...facts.signalStores.flatMap((store) =>
      hostedMetaReducers(index, store).map((value) => readMetaReducer(index, value, store.origin)),
    ),
  ];
}

/** The facts that stand in the given files. */
export function narrowFacts(facts: Facts, files: ReadonlySet<string>): Facts {
  const within = <Fact>(list: readonly Fact[], nodeOf: (fact: Fact) => ts.Node): Fact[] =>
    list.filter((fact) => files.has(nodeOf(fact).getSourceFile().fileName));

  return lazyObject<Facts>({
    actions: () => within(facts.actions, ({ origin }) => origin),
    registrations: () => within(facts.registrations, ({ site }) => site.origin),
    unlistedSlices: () => within(facts.unlistedSlices, ({ node }) => node),
    rootMetaReducers: () => within(facts.rootMetaReducers, ({ registeredAt }) => registeredAt),
    metaReducers: () => within(facts.metaReducers, ({ registeredAt }) => registeredAt),
    rootInitialStates: () => within(facts.rootInitialStates, ({ registeredAt }) => registeredAt),
    effectRegistrations: () => within(facts.effectRegistrations, ({ origin }) => origin),
    unresolvedDispatches: () => within(facts.unresolvedDispatches, ({ node }) => node),
    signalStores: () => within(facts.signalStores, ({ origin }) => origin),
    unreadFiles: () => facts.unreadFiles,
    failures: () => facts.failures,
    devtools: () => within(facts.devtools, (node) => node),
    handlers: () => within(facts.handlers, ({ node }) => node),
    readers: () => within(facts.readers, ({ node }) => node),
    storeDispatches: () => within(facts.storeDispatches, ({ node }) => node),
    creations: () => within(facts.creations, ({ node }) => node),
    misdirectedActions: () => within(facts.misdirectedActions, ({ node }) => node),
    links: () => within(facts.links, ({ node }) => node),
    linkRegistrations: () => within(facts.linkRegistrations, ({ origin }) => origin),
    hostingStores: () => within(facts.hostingStores, ({ site }) => site.origin),
  });
}
