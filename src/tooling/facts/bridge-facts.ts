import ts from 'typescript';
import { calledApiOf, flatten, membersOf, textOf, type Value } from '../evaluation/values';
import type { CodeIndex, Site } from './code-index';
import { readCode } from './handlers';
import { toMessageUse } from './messages';
import { readReducer, type ReducerFacts } from './reducers';
import { keysReadBy } from './selectors';

export const bridgeApi = (name: string): string => `ngrx-store-events-bridge:${name}`;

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
}

/** A `signalStore` call that has taken up a slice. */
export interface HostingStore {
  readonly key: string;
  readonly role: 'mirror' | 'parity';
  readonly site: Site;
  readonly store: ts.CallExpression | undefined;
  readonly hosted: ReducerFacts | undefined;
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
  return sites.map(({ origin, args }) => ({
    origin,
    links: args[0] ? toLinks(index, args[0], origin) : [],
  }));
}

function toLinks(index: CodeIndex, links: Value, at: ts.Node): Link[] {
  return flatten(links).flatMap((value): Link[] => {
    const kind = TRANSLATORS.find((name) => calledApiOf(value) === bridgeApi(name));

    if (value.kind === 'object')
      return membersOf(value).flatMap(([, member]) => toLinks(index, member, at));
    if (value.kind === 'creator' && value.mark && value.type) {
      return [
        {
          kind: value.mark.marker,
          node: value.mark.node,
          types: [value.type],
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
    index.reportGap(at, 'cannot list all of these links');
    return [];
  });
}

export function findHostingStores(index: CodeIndex): HostingStore[] {
  const { evaluator } = index;
  const isStore = (node: ts.Node): node is ts.CallExpression =>
    ts.isCallExpression(node) &&
    calledApiOf(evaluator.evaluate(node)) === '@ngrx/signals:signalStore';

  function describe(
    role: HostingStore['role'],
    site: Site,
    key: string | undefined,
    storeNode: ts.Node | undefined,
  ): HostingStore[] {
    if (key === undefined) {
      index.reportGap(site.origin, 'cannot tell which slice this is for');
      return [];
    }
    const store = storeNode && isStore(storeNode) ? storeNode : undefined;
    const feature = evaluator
      .evaluateList(store?.arguments)
      .find((value) => calledApiOf(value) === bridgeApi('withClassicReducer'));
    const hosted =
      feature?.kind === 'call' && feature.args[0]
        ? readReducer(index, feature.args[0], feature.node)
        : undefined;
    return [{ key, role, site, store, hosted }];
  }

  return [
    ...index
      .sites(bridgeApi('withStoreMirror'))
      .flatMap((site) =>
        describe('mirror', site, textOf(site.args[0]), ts.findAncestor(site.origin, isStore)),
      ),
    ...index.sites(bridgeApi('provideParityCheck')).flatMap((site) => {
      const [selector, store] = ['selector', 'store'].map(
        (name) => site.args[0] && evaluator.member(site.args[0], name),
      );
      return describe('parity', site, selector && keysReadBy(index, selector)[0], store?.node);
    }),
  ];
}
