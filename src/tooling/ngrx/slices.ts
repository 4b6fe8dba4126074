import type ts from 'typescript';
import { contains } from '../analysis/syntax';
import { flatten } from '../analysis/values/values';
import { groupBy, lazyObject } from '../collections';
import type { Gap } from '../program/location';
import type { MessageUse } from './actions/messages';
import type { HostingStore } from './bridge-facts';
import type { Facts } from './collect-facts';
import type { Handler } from './effects/handlers';
import type { ReducerFacts } from './reducers/reducer';
import type { Registration } from './registrations/slice-registrations';

/** All that one app has under one key of the root state. */
export interface Slice {
  readonly key: string;
  readonly status: 'classic' | 'shadowed' | 'moved';
  readonly stage: 'classic' | 'shadowed' | 'hosted' | 'native';
  readonly origin: ts.Node;
  readonly registrations: readonly Registration[];
  readonly stores: readonly HostingStore[];
  /** The messages that it reduces, by type. */
  readonly reduced: ReadonlyMap<string, MessageUse>;
  /** The code of its reducers. */
  readonly nodes: readonly ts.Node[];
  /** Those that are registered, or else those that are hosted. */
  readonly classicReducers: readonly ReducerFacts[];
  /** What could not be followed in its reducers. */
  readonly gaps: readonly Gap[];
}

export function findSlices(facts: Facts): Slice[] {
  const registrationsByKey = groupBy(facts.registrations, ({ key }) => [key]);
  const storesByKey = groupBy(facts.hostingStores, ({ key }) => [key]);
  const mirroredKeys = facts.hostingStores
    .filter(({ role }) => role === 'mirror')
    .map(({ key }) => key);

  return [...new Set([...registrationsByKey.keys(), ...mirroredKeys])].map((key) => {
    const registrations = registrationsByKey.get(key) ?? [];
    const stores = storesByKey.get(key) ?? [];
    const isClassic = registrations.length > 0;
    const reducers = isClassic
      ? registrations.map(({ facts }) => facts)
      : stores.flatMap(({ hosted }) => hosted ?? []);
    const storeNodes = isClassic
      ? []
      : stores.flatMap(({ store, site, reducers }) => [
          store ?? site.node,
          ...reducers.map(({ node }) => node),
        ]);
    const caseNodes = isClassic
      ? []
      : stores.flatMap(({ reducers }) => reducers).flatMap(({ args }) => args.flatMap(flatten));
    // To ask for handlers reads all effects, which most steps can do without.
    const lazy = lazyObject({
      cases: (): Handler[] =>
        isClassic
          ? []
          : facts.handlers.filter(
              ({ kind, node }) =>
                kind === 'event reducer' &&
                (storeNodes.some((store) => contains(store, node)) ||
                  caseNodes.some((one) => one.node === node)),
            ),
      reduced: (): Slice['reduced'] =>
        new Map(
          [...reducers, ...lazy.cases]
            .flatMap(({ matched }) => matched)
            .map((use) => [use.type, use]),
        ),
    });
    const status = !isClassic
      ? 'moved'
      : stores.some(({ role }) => role === 'parity')
        ? 'shadowed'
        : 'classic';

    return {
      key,
      status,
      stage: status !== 'moved' ? status : reducers.length ? 'hosted' : 'native',
      origin: (registrations[0] ?? stores[0]).site.origin,
      registrations,
      stores,
      get reduced() {
        return lazy.reduced;
      },
      nodes: [...reducers.flatMap(({ nodes }) => nodes), ...storeNodes],
      classicReducers: reducers,
      get gaps() {
        return [...reducers, ...lazy.cases].flatMap(({ gaps }) => gaps);
      },
    };
  });
}
