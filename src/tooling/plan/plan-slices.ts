import type ts from 'typescript';
import { groupBy, uniqueBy } from '../collections';
import type { Facts } from '../facts/collect-facts';
import type { MessageUse } from '../facts/messages';
import type { Project } from '../project/load-project';
import type { OwnerOf } from './ownership';
import type { NeededLink, Party, SlicePlan } from './plan-models';
import { contains, type Slice } from './slices';

const typesOf = (uses: readonly MessageUse[]): string[] => uses.map(({ type }) => type);

export function planSlices(
  app: string,
  facts: Facts,
  slices: readonly Slice[],
  ownerOf: OwnerOf,
  { locate }: Project,
): SlicePlan[] {
  const declarations = groupBy(facts.actions, ({ type }) => [type]);
  const slicesByType = groupBy(slices, ({ reduced }) => reduced.keys());
  const handlersByType = groupBy(facts.handlers, ({ matched }) => typesOf(matched));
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
    ];
  }

  function toLink(slice: Slice, { type, creator }: MessageUse): NeededLink {
    const isEvent = creator?.side === 'event' && creator.mark?.marker !== 'bridgeActions';
    const hasCreator =
      creator ?? declarations.get(type)?.[0].creator ?? /^@ngrx\/.*:[a-z]/.test(type);
    const producers = (effectsByProduct.get(type) ?? []).map(toParty);

    return {
      type,
      use: isEvent ? 'bridgeEvents' : hasCreator ? 'bridgeActions' : 'actionToEvent',
      isShared:
        (declarerOf(type) ?? slice.key) !== slice.key ||
        [...otherHandlers(slice, type), ...producers].some((party) => party.slice !== slice.key),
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

    return {
      app,
      key,
      status,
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
      needsMirror: !library && readers.length > 0,
      dependsOn: [...new Set(dependencies)]
        .filter((other): other is string => !!other && other !== key && allKeys.has(other))
        .sort(),
    };
  });
}
