import type ts from 'typescript';
import { groupBy, uniqueBy } from '../collections';
import { enclosingName } from '../evaluation/syntax';
import type { Value } from '../evaluation/values';
import type { Facts } from '../facts/collect-facts';
import type { Project } from '../project/load-project';
import type { OwnerOf } from './ownership';
import type { Hazard, HazardKind } from './plan-models';
import type { Slice } from './slices';

export function findHazards(
  app: string,
  facts: Facts,
  slices: readonly Slice[],
  ownerOf: OwnerOf,
  { locate }: Project,
): Hazard[] {
  const hazards: Hazard[] = [];
  const slicesByType = groupBy(slices, ({ reduced }) => reduced.keys());
  const reducing = (types: readonly string[]): string[] => [
    ...new Set(types.flatMap((type) => slicesByType.get(type) ?? []).map(({ key }) => key)),
  ];
  const add = (kind: HazardKind, node: ts.Node, slices: string[], message: string): unknown =>
    hazards.push({ app, kind, ...locate(node), message, slices });

  for (const { value, registeredAt } of facts.rootMetaReducers) {
    add(
      'root-meta-reducer',
      value.kind === 'unknown' ? registeredAt : value.node,
      slices.map(({ key }) => key),
      `The root meta-reducer ${nameOf(value)} cannot change a slice that has moved. If it resets, hydrates or replays state, the SignalStore has to do the same.`,
    );
  }

  for (const { key, site, metaReducers, hasInitialState, facts: reducer } of facts.registrations) {
    for (const value of metaReducers) {
      add(
        'feature-meta-reducer',
        site.origin,
        [key],
        `"${key}" is registered with the meta-reducer ${nameOf(value)}. Wrap the reducer in it instead, so that it moves too.`,
      );
    }
    if (hasInitialState) {
      add(
        'initial-state',
        site.origin,
        [key],
        `"${key}" may get its initial state from the Store's config. Give it to the reducer instead, so that it moves too.`,
      );
    }
    for (const node of reducer.byShape) {
      add(
        'shape-match',
        node,
        [key],
        `The reducer of "${key}" matches actions by shape, so its list of actions is incomplete. A rewrite needs a predicate link.`,
      );
    }
  }

  for (const { name, node: effect, byShape } of facts.handlers) {
    const owner = ownerOf(effect);
    for (const node of byShape) {
      add(
        'shape-match',
        node,
        owner ? [owner] : [],
        `The effect ${name} does not select actions by type. It misses an action that becomes an unlinked event.`,
      );
    }
  }

  for (const [type, declarations] of groupBy(facts.actions, ({ type }) => [type])) {
    const [first, ...others] = uniqueBy(declarations, ({ origin }) => origin);
    const { file, line } = locate(first.origin);
    for (const { origin } of others) {
      add(
        'duplicate-type',
        origin,
        reducing([type]),
        `"${type}" is also declared at ${file}:${line}. A link for one carries both. Give each its own type.`,
      );
    }
  }

  const registered = facts.linkRegistrations.flatMap(({ links }) => links);
  const registeredNodes = new Set(registered.map(({ node }) => node));
  const registeredMarks = new Set(
    registered.flatMap(({ kind, types }) => types.map((type) => `${kind} ${type}`)),
  );
  const forgotten = facts.links.filter(({ kind, node, types, results }) =>
    results ? !registeredNodes.has(node) : !registeredMarks.has(`${kind} ${types[0]}`),
  );
  for (const [node, links] of groupBy(forgotten, ({ node }) => [node])) {
    const types = links.flatMap((link) => link.types);
    const subject = types.length ? types.map((type) => `"${type}"`).join(', ') : 'a predicate';
    add(
      'unregistered-link',
      node,
      reducing(types),
      `The ${links[0].kind}() link for ${subject} is never registered. Add it to provideStoreEventsBridge() or provideBridgeLinks().`,
    );
  }

  const reachingEvents = new Set(
    registered.filter(({ direction }) => direction !== 'toStore').flatMap(({ types }) => types),
  );
  for (const { type, creator, node } of facts.storeDispatches) {
    if (creator?.side !== 'event') continue;
    if (creator.mark?.marker === 'bridgeActions') {
      add(
        'unlinked-event',
        node,
        reducing([type]),
        `Store.dispatch gets the event form of "${type}", whose props are in a payload. Dispatch the action, or use the Dispatcher.`,
      );
    } else if (!reachingEvents.has(type)) {
      add(
        'unlinked-event',
        node,
        reducing([type]),
        `Store.dispatch gets the event "${type}", which has no link to the events side. Use the Dispatcher, or link it with bridgeEvents().`,
      );
    }
  }

  return uniqueBy(hazards, (hazard) => JSON.stringify(hazard));
}

function nameOf(value: Value): string {
  if (value.kind === 'function') return enclosingName(value.node);
  return value.kind === 'unknown' ? '(unresolved)' : value.node.getText().split(/[(\n]/)[0];
}
