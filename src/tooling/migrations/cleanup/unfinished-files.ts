import { isClassic } from '../../ngrx/effects/handlers';
import { findMarkedConstants } from './marks';
import type { MovedSlice } from './moved-slice';

/** The files with effects or dispatches that concern a slice which no key leads to any more. */
export function findUnfinishedFiles(moved: MovedSlice): string[] {
  const { apps, owns } = moved;
  const members = findMarkedConstants(moved).flatMap(({ marks }) =>
    marks.flatMap(({ members }) => members),
  );
  const places = apps.flatMap(({ facts }) => [
    ...facts.handlers.filter((handler) => isClassic(handler) && owns(handler.node)),
    ...facts.storeDispatches.filter(
      ({ node, type }) => owns(node) || members.some((member) => member.type === type),
    ),
  ]);
  return [...new Set(places.map(({ node }) => node.getSourceFile().fileName))];
}
