import type ts from 'typescript';
import {
  findHostingStores,
  findLinkRegistrations,
  findLinks,
  type HostingStore,
  type Link,
  type LinkRegistration,
} from './bridge-facts';
import type { CodeIndex } from './code-index';
import { type Dispatch, findCreations, findStoreDispatches } from './dispatches';
import { findHandlers, type Handler } from './handlers';
import { type ActionDeclaration, findActions } from './messages';
import {
  findRegistrations,
  findRootMetaReducers,
  type Registration,
  type RootMetaReducer,
} from './registrations';
import { findReaders, type Reader } from './selectors';

/** What the code does with NgRx. */
export interface Facts {
  readonly actions: readonly ActionDeclaration[];
  readonly registrations: readonly Registration[];
  readonly rootMetaReducers: readonly RootMetaReducer[];
  readonly handlers: readonly Handler[];
  readonly readers: readonly Reader[];
  readonly storeDispatches: readonly Dispatch[];
  /** Each place that creates a message, wherever it then goes. */
  readonly creations: readonly Dispatch[];
  readonly links: readonly Link[];
  readonly linkRegistrations: readonly LinkRegistration[];
  readonly hostingStores: readonly HostingStore[];
}

export function collectFacts(index: CodeIndex): { facts: Facts; actionTotal: number } {
  const { total, declarations } = findActions(index);
  const links = findLinks(index);

  return {
    actionTotal: total,
    facts: {
      actions: declarations,
      registrations: findRegistrations(index),
      rootMetaReducers: findRootMetaReducers(index),
      handlers: findHandlers(index),
      readers: findReaders(index),
      storeDispatches: findStoreDispatches(index),
      creations: links.length ? findCreations(index) : [],
      links,
      linkRegistrations: findLinkRegistrations(index),
      hostingStores: findHostingStores(index),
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
    rootMetaReducers: within(facts.rootMetaReducers, ({ registeredAt }) => registeredAt),
    handlers: within(facts.handlers, ({ node }) => node),
    readers: within(facts.readers, ({ node }) => node),
    storeDispatches: within(facts.storeDispatches, ({ node }) => node),
    creations: within(facts.creations, ({ node }) => node),
    links: within(facts.links, ({ node }) => node),
    linkRegistrations: within(facts.linkRegistrations, ({ origin }) => origin),
    hostingStores: within(facts.hostingStores, ({ site }) => site.origin),
  };
}
