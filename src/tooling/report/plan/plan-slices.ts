import type ts from 'typescript';
import type { CodeIndex } from '../../analysis/code-index';
import { contains, enclosingName } from '../../analysis/syntax';
import { groupBy, uniqueBy } from '../../collections';
import { findMessageUsers } from '../../ngrx/actions/message-users';
import type { MessageUse } from '../../ngrx/actions/messages';
import {
  type AppFacts,
  findMirrorNeeds,
  findRemaining,
  hasClassicCode,
} from '../../ngrx/remaining';
import type { Slice } from '../../ngrx/slices';
import type { Gap } from '../../program/location';
import { describeReason, locateReason, toUnresolved } from '../describe-reason';
import type { NeededLink, Party, SlicePlan } from './plan-models';

const typesOf = (uses: readonly MessageUse[]): string[] => uses.map(({ type }) => type);

export function planSlices(app: AppFacts & { name: string }, index: CodeIndex): SlicePlan[] {
  const { facts, slices, ownerOf } = app;
  const { locate } = index.project;
  const declarations = groupBy(facts.actions, ({ type }) => [type]);
  const slicesByType = groupBy(slices, ({ reduced }) => reduced.keys());
  const handlersByType = groupBy(facts.handlers, ({ matched }) => typesOf(matched));
  const metaReducersByType = groupBy(
    uniqueBy(facts.metaReducers, ({ node }) => node),
    ({ matched }) => typesOf(matched),
  );
  const effects = facts.handlers.filter(({ kind }) => kind === 'effect');
  const effectsByProduct = groupBy(effects, ({ produced }) => typesOf(produced));
  const effectsByKey = groupBy(effects, ({ keys }) => keys);
  const effectsByOwner = groupBy(effects, ({ node }) => [ownerOf(node)]);
  const readersByKey = groupBy(facts.readers, ({ keys }) => keys);
  const readersByOwner = groupBy(facts.readers, ({ node }) => [ownerOf(node)]);
  const registeredTypes = new Set(
    facts.linkRegistrations.flatMap(({ links }) => links).flatMap(({ types }) => types),
  );
  const allKeys = new Set(slices.map(({ key }) => key));

  const toParty = ({ kind, name, node }: { kind: string; name: string; node: ts.Node }): Party => ({
    kind,
    name,
    slice: ownerOf(node),
    ...locate(node),
  });

  function declarerOf(type: string): string | undefined {
    const declaration = declarations.get(type)?.[0];
    return declaration && ownerOf(declaration.origin);
  }

  function otherHandlers(slice: Slice, type: string): Party[] {
    const reducers = (slicesByType.get(type) ?? []).filter((other) => other !== slice);
    const handlers = (handlersByType.get(type) ?? []).filter(
      ({ node }) =>
        ![slice, ...reducers].some(({ nodes }) => nodes.some((own) => contains(own, node))),
    );
    return [
      ...reducers.map(({ key, nodes, origin }) => ({
        kind: 'reducer',
        name: key,
        slice: key,
        ...locate(nodes[0] ?? origin),
      })),
      ...handlers.map(toParty),
      ...(metaReducersByType.get(type) ?? []).map(({ node }) =>
        toParty({ kind: 'meta-reducer', name: enclosingName(node), node }),
      ),
    ];
  }

  function toLink(slice: Slice, { type, creator }: MessageUse): NeededLink {
    const isEvent = creator?.side === 'event' && creator.mark?.marker !== 'bridgeActions';
    const hasCreator =
      creator ?? declarations.get(type)?.[0].creator ?? /^@ngrx\/.*:[a-z]/.test(type);
    const makers = findMessageUsers(app).store.makers(type);

    return {
      type,
      use: isEvent ? 'bridgeEvents' : hasCreator ? 'bridgeActions' : 'actionToEvent',
      isShared:
        (declarerOf(type) ?? slice.key) !== slice.key ||
        otherHandlers(slice, type).some((party) => party.slice !== slice.key) ||
        makers.some(({ node }) => ownerOf(node) !== slice.key),
      isRegistered: registeredTypes.has(type),
    };
  }

  return slices.map((slice) => {
    const { key, status, reduced } = slice;
    const library = slice.registrations[0]?.facts.library;
    const types = [...reduced.keys()];
    const ownEffects = effectsByOwner.get(key) ?? [];
    const around = {
      listens: new Set(
        types
          .flatMap((type) => handlersByType.get(type) ?? [])
          .filter(({ kind }) => kind === 'effect'),
      ),
      dispatches: new Set(types.flatMap((type) => effectsByProduct.get(type) ?? [])),
      selects: new Set(effectsByKey.get(key)),
    };
    // A selector that lies in no feature and reads this slice alone is the slice's own.
    const readers = (readersByKey.get(key) ?? []).filter(
      ({ kind, node, keys }) =>
        (ownerOf(node) ?? (kind === 'selector' && keys.length === 1 ? key : '')) !== key,
    );
    const handled = uniqueBy(
      [...reduced.values(), ...ownEffects.flatMap(({ matched }) => matched)],
      ({ type }) => type,
    );
    const dependencies = [
      ...typesOf(handled).map(declarerOf),
      ...(readersByOwner.get(key) ?? []).flatMap(({ keys }) => keys),
    ];

    const remaining = findRemaining(app, slice);
    const mirrorNeeds = library
      ? []
      : [
          ...findMirrorNeeds(app, slice),
          ...readers.map(({ node }): Gap => ({ node, reason: 'read-by-other-feature' })),
        ];

    return {
      app: app.name,
      key,
      status,
      stage:
        slice.stage === 'native' && mirrorNeeds.length && !hasClassicCode(remaining)
          ? 'done'
          : slice.stage,
      library,
      ...locate(slice.origin),
      actions: types.map((type) => {
        const declaration = declarations.get(type)?.[0];
        return {
          type,
          declaredAt: declaration && locate(declaration.origin),
          alsoHandledBy: otherHandlers(slice, type),
        };
      }),
      matchesByShape: slice.classicReducers.some(({ byShape }) => byShape.length),
      effects: [
        ...new Set([...ownEffects, ...around.listens, ...around.dispatches, ...around.selects]),
      ].map((effect) => ({
        ...toParty(effect),
        relations: (['listens', 'dispatches', 'selects'] as const).filter((relation) =>
          around[relation].has(effect),
        ),
      })),
      readers: readers.map(toParty),
      links: handled
        .map((use) => toLink(slice, use))
        .filter(
          ({ type, use, isShared }) =>
            status !== 'moved' || use !== 'bridgeEvents' || isShared || registeredTypes.has(type),
        ),
      needsMirror: mirrorNeeds.length > 0,
      mirrorNeeds: uniqueBy(mirrorNeeds, ({ node }) => node).map(({ node, reason }) => ({
        ...locate(node),
        reason: describeReason(locateReason(reason, locate)),
      })),
      dependsOn: [...new Set(dependencies)]
        .filter((other): other is string => !!other && other !== key && allKeys.has(other))
        .sort(),
      remaining: {
        cases: remaining.cases.map(locate),
        effects: remaining.effects.map(toParty),
        dispatchers: remaining.dispatchers.map(({ node, madeAt }) =>
          toParty({ kind: madeAt ? 'dispatch' : 'creation', name: enclosingName(node), node }),
        ),
        readers: remaining.readers.map(toParty),
      },
      unresolved: remaining.doubts.map((doubt) => ({
        ...toUnresolved(index.project, doubt),
        about: doubt.about,
      })),
    };
  });
}
