import type ts from 'typescript';
import type { CodeIndex, Site } from '../analysis/code-index';
import { throughToken } from '../analysis/providers';
import { baseOf } from '../analysis/values/injection';
import { nameOfType } from '../analysis/values/ngrx-constants';
import {
  calledApiOf,
  flatten,
  membersOf,
  textOf,
  type Value,
  type ValueOf,
} from '../analysis/values/values';
import type { Gap } from '../program/location';
import { toMessageUse } from './actions/messages';
import { readCode } from './effects/read-behaviour';
import { readReducer, type ReducerFacts } from './reducers/reducer';
import { keysReadBy } from './selectors/selector-keys';
import { featuresOf, type SignalStore } from './signal-stores';
import { isInUnusedCode } from './unused-code';

export const bridgeApi = (name: string): string => `ngrx-store-events-bridge:${name}`;
export const signalsApi = (name: string): string => `ngrx-store-events-bridge/signals:${name}`;

const TRANSLATORS = ['actionToEvent', 'eventToAction'];

/** One marked type, or one translator. */
export interface Link {
  readonly kind: string;
  readonly node: ts.Node;
  /** Empty for a translator with only predicates. */
  readonly types: readonly string[];
  readonly direction: string;
  /** The types that a translator's map is seen to produce. */
  readonly results?: readonly string[];
}

export interface LinkRegistration {
  readonly origin: ts.Node;
  readonly links: readonly Link[];
  readonly gaps: readonly Gap[];
}

/** A `signalStore` call that has taken up a slice. */
export interface HostingStore {
  readonly key: string;
  readonly role: 'mirror' | 'parity';
  readonly site: Site;
  readonly store: ts.CallExpression | undefined;
  readonly hosted: ReducerFacts | undefined;
  /** Its `withReducer` calls, wherever they are written. */
  readonly reducers: readonly ValueOf<'call'>[];
}

export function findLinks(index: CodeIndex): Link[] {
  const sites = index.sites(...['bridgeActions', 'bridgeEvents', ...TRANSLATORS].map(bridgeApi));
  return sites.flatMap(({ node, scope, origin }) =>
    toLinks(index, index.evaluator.evaluate(node, scope), origin),
  );
}

export function findLinkRegistrations(index: CodeIndex): LinkRegistration[] {
  const sites = index.sites(
    ...['provideStoreEventsBridge', 'provideBridgeLinks', 'withBridgeLinks'].map(bridgeApi),
  );
  return sites
    .filter(({ origin }) => !isInUnusedCode(index, origin))
    .map(({ origin, args }) => {
      const { result, gaps } = index.withGaps(() =>
        args[0] ? toLinks(index, args[0], origin) : [],
      );
      return { origin, links: result, gaps };
    });
}

const isBridgeFeature = (value: Value): boolean =>
  !!calledApiOf(value)?.startsWith(bridgeApi('with'));

function toLinks(index: CodeIndex, links: Value, at: ts.Node): Link[] {
  return flatten(links).flatMap((value): Link[] => {
    const kind = TRANSLATORS.find((name) => calledApiOf(value) === bridgeApi(name));

    if (value.kind === 'absent' || isBridgeFeature(value)) return [];
    if (value.kind === 'object') {
      if (value.hasMore) index.reportGap(at, 'unknown-links');
      return membersOf(value).flatMap(([, member]) => toLinks(index, member, at));
    }
    if (value.kind === 'creator' && value.mark && value.type) {
      return [
        {
          kind: value.mark.marker,
          node: value.mark.node,
          types: [nameOfType(value.type)],
          direction: value.mark.direction,
        },
      ];
    }
    if (value.kind === 'call' && kind) {
      const types = value.args
        .slice(0, -1)
        .flatMap(flatten)
        .flatMap((matcher) => toMessageUse(index, matcher)?.type ?? []);
      const results = readCode(index, value.args.at(-1)).produced.map(({ type }) => type);
      return [
        {
          kind,
          node: value.node,
          types,
          results,
          direction: kind === 'actionToEvent' ? 'toEvents' : 'toStore',
        },
      ];
    }
    index.reportGap(at, 'unknown-links');
    return [];
  });
}

export function findHostingStores(
  index: CodeIndex,
  stores: readonly SignalStore[],
): HostingStore[] {
  const { evaluator } = index;

  function describe(
    role: HostingStore['role'],
    site: Site,
    key: string | undefined,
    store: SignalStore | undefined,
  ): HostingStore[] {
    if (key === undefined) {
      index.reportGap(site.origin, 'unknown-store-key');
      return [];
    }
    const reducers = featuresOf(store, '@ngrx/signals/events:withReducer');
    return [
      { key, role, site, store: store?.node, hosted: readHostedFacts(index, store), reducers },
    ];
  }

  const mirrors = index.sites(bridgeApi('withStoreMirror')).flatMap((site) => {
    const key = textOf(site.args[0]);
    const store = stores.find(({ features }) =>
      features.some(({ node, args }) => node === site.node && textOf(args[0]) === key),
    );
    return describe('mirror', site, key, store);
  });
  const shadows = index.sites(bridgeApi('provideParityCheck')).flatMap((site) => {
    const [selector, store] = ['selector', 'store'].map(
      (name) => site.args[0] && evaluator.member(site.args[0], name),
    );
    const call = store?.kind === 'class' ? baseOf(evaluator, store) : store;
    const key = selector && keysReadBy(index, selector)[0];
    return describe(
      'parity',
      site,
      key,
      stores.find(({ node }) => node === call?.node),
    );
  });
  return [...mirrors, ...shadows];
}

/** The classic reducer that a store hosts. */
export function readHostedFacts(
  index: CodeIndex,
  store: SignalStore | undefined,
): ReducerFacts | undefined {
  const [feature] = featuresOf(store, bridgeApi('withClassicReducer'));
  return feature?.args[0] && readReducer(index, throughToken(index, feature.args[0]), feature.node);
}

/** The meta-reducers in the config of a hosted reducer. */
export function hostedMetaReducers(index: CodeIndex, store: SignalStore): Value[] {
  return featuresOf(store, bridgeApi('withClassicReducer'))
    .flatMap(({ args }) => args.slice(1, 2))
    .flatMap((config) =>
      flatten(index.evaluator.member(throughToken(index, config), 'metaReducers')),
    )
    .filter(({ kind }) => kind !== 'absent');
}
