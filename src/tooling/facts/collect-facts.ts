import type ts from 'typescript';
import {
  findHostingStores,
  findLinkRegistrations,
  findLinks,
  hostedMetaReducers,
  type HostingStore,
  type Link,
  type LinkRegistration,
  readHosted,
} from './bridge-facts';
import type { CodeIndex, Gap } from './code-index';
import { type Dispatch, findBlindEffects, findCreations, findStoreDispatches } from './dispatches';
import {
  type EffectRegistration,
  findEffectRegistrations,
  findHandlers,
  type Handler,
} from './handlers';
import { findMentions } from './mentions';
import { type ActionDeclaration, findActions } from './messages';
import { type MetaReducerFacts, readMetaReducer } from './meta-reducers';
import { findMisdirectedActions } from './misdirected-actions';
import type { ReducerFacts } from './reducers';
import {
  findRegistrations,
  findRootMetaReducers,
  type Registration,
  type RootMetaReducer,
} from './registrations';
import { findRootInitialStates, type RootInitialState } from './root-state';
import { findReaders, type Reader } from './selectors';
import { findServiceUses } from './service-uses';
import { findSignalStores, type SignalStore } from './signal-stores';
import { findStoreReads } from './store-reads';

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
}

export function collectFacts(index: CodeIndex): { facts: Facts; actionTotal: number } {
  const { total, declarations } = findActions(index);
  const services = findServiceUses(index);
  const mentions = findMentions(index);
  const stores = findSignalStores(index);
  const { registrations, unlisted } = findRegistrations(index);
  const rootMetaReducers = findRootMetaReducers(index);
  const handlers = findHandlers(index, services);
  const dispatches = findStoreDispatches(index, services);
  const signalStores = stores.map((store) => ({ ...store, hosted: readHosted(index, store) }));
  const knownTypes = [
    declarations,
    ...registrations.map(({ facts }) => facts.matched),
    ...signalStores.map(({ hosted }) => hosted?.matched ?? []),
    ...handlers.map(({ matched }) => matched),
  ].flatMap((uses) => uses.map(({ type }) => type));
  const creations = findCreations(index, mentions, new Set(knownTypes));

  return {
    actionTotal: total,
    facts: {
      actions: declarations,
      registrations,
      unlistedSlices: unlisted,
      rootMetaReducers,
      metaReducers: [
        ...rootMetaReducers.map(({ value, registeredAt }) =>
          readMetaReducer(index, value, registeredAt),
        ),
        ...registrations.flatMap(({ metaReducers, site }) =>
          metaReducers.map((value) => readMetaReducer(index, value, site.origin)),
        ),
        ...stores.flatMap((store) =>
          hostedMetaReducers(index, store).map((value) =>
            readMetaReducer(index, value, store.origin),
          ),
        ),
      ],
      rootInitialStates: findRootInitialStates(index),
      devtools: index.calls(
        '@ngrx/store-devtools:provideStoreDevtools',
        '@ngrx/store-devtools:StoreDevtoolsModule.instrument',
      ),
      handlers,
      effectRegistrations: findEffectRegistrations(index),
      readers: [...findReaders(index, mentions), ...findStoreReads(index, services)],
      storeDispatches: dispatches.result,
      unresolvedDispatches: [...dispatches.gaps, ...findBlindEffects(index, handlers, creations)],
      creations,
      misdirectedActions: findMisdirectedActions(index),
      links: findLinks(index),
      linkRegistrations: findLinkRegistrations(index),
      signalStores,
      hostingStores: findHostingStores(index, stores),
      unreadFiles: index.project.unread,
    },
  };
}

/** The facts that stand in the given files. */
export function narrowFacts(facts: Facts, files: ReadonlySet<string>): Facts {
  const within = <Fact>(list: readonly Fact[], nodeOf: (fact: Fact) => ts.Node): Fact[] =>
    list.filter((fact) => files.has(nodeOf(fact).getSourceFile().fileName));

  return {
    actions: within(facts.actions, ({ origin }) => origin),
    registrations: within(facts.registrations, ({ site }) => site.origin),
    unlistedSlices: within(facts.unlistedSlices, ({ node }) => node),
    rootMetaReducers: within(facts.rootMetaReducers, ({ registeredAt }) => registeredAt),
    metaReducers: within(facts.metaReducers, ({ registeredAt }) => registeredAt),
    rootInitialStates: within(facts.rootInitialStates, ({ registeredAt }) => registeredAt),
    effectRegistrations: within(facts.effectRegistrations, ({ origin }) => origin),
    unresolvedDispatches: within(facts.unresolvedDispatches, ({ node }) => node),
    signalStores: within(facts.signalStores, ({ origin }) => origin),
    unreadFiles: facts.unreadFiles,
    devtools: within(facts.devtools, (node) => node),
    handlers: within(facts.handlers, ({ node }) => node),
    readers: within(facts.readers, ({ node }) => node),
    storeDispatches: within(facts.storeDispatches, ({ node }) => node),
    creations: within(facts.creations, ({ node }) => node),
    misdirectedActions: within(facts.misdirectedActions, ({ node }) => node),
    links: within(facts.links, ({ node }) => node),
    linkRegistrations: within(facts.linkRegistrations, ({ origin }) => origin),
    hostingStores: within(facts.hostingStores, ({ site }) => site.origin),
  };
}
