import type ts from 'typescript';
import { groupBy } from '../collections';
import type { HostingStore } from '../facts/bridge-facts';
import type { Facts } from '../facts/collect-facts';
import type { MessageUse } from '../facts/messages';
import type { Registration } from '../facts/registrations';
import type { SlicePlan } from './plan-models';

/** All that one app has under one key of the root state. */
export interface Slice {
  readonly key: string;
  readonly status: SlicePlan['status'];
  readonly origin: ts.Node;
  readonly registrations: readonly Registration[];
  readonly stores: readonly HostingStore[];
  /** The messages that it reduces, by type. */
  readonly reduced: ReadonlyMap<string, MessageUse>;
  /** The code of its reducers. */
  readonly nodes: readonly ts.Node[];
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
    const storeNodes = isClassic ? [] : stores.map(({ store, site }) => store ?? site.node);
    const cases = facts.handlers.filter(
      ({ kind, node }) =>
        kind === 'event reducer' && storeNodes.some((store) => contains(store, node)),
    );

    return {
      key,
      status: !isClassic
        ? 'moved'
        : stores.some(({ role }) => role === 'parity')
          ? 'shadowed'
          : 'classic',
      origin: (registrations[0] ?? stores[0]).site.origin,
      registrations,
      stores,
      reduced: new Map(
        [...reducers, ...cases].flatMap(({ matched }) => matched).map((use) => [use.type, use]),
      ),
      nodes: [...reducers.flatMap(({ nodes }) => nodes), ...storeNodes],
    };
  });
}

export function contains(outer: ts.Node, inner: ts.Node): boolean {
  return (
    outer.pos <= inner.pos &&
    inner.end <= outer.end &&
    outer.getSourceFile() === inner.getSourceFile()
  );
}
