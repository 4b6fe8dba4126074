import { count, groupBy } from '../collections';
import type { Hazard, OrderEntry, SlicePlan } from './plan-models';

const HAZARD_WEIGHT = 5;

/** Least entangled first. Among equals, the smaller slice goes first. */
export function suggestOrder(
  slices: readonly SlicePlan[],
  hazards: readonly Hazard[],
): OrderEntry[] {
  // A root meta-reducer weighs on every slice alike.
  const hazardsByKey = groupBy(
    hazards.filter(({ kind }) => kind !== 'root-meta-reducer'),
    (hazard) => hazard.slices,
  );

  return slices
    .filter(({ status, library }) => status !== 'moved' && !library)
    .sort((a, b) => a.actions.length - b.actions.length || a.key.localeCompare(b.key))
    .map(({ app, key, links, readers, effects }) => {
      const ties: [number, string, number][] = [
        [links.filter(({ isShared }) => isShared).length, 'shared action', 1],
        [readers.length, 'outside reader', 1],
        [effects.filter(({ slice }) => slice !== key).length, 'outside effect', 1],
        [hazardsByKey.get(key)?.length ?? 0, 'hazard', HAZARD_WEIGHT],
      ];
      return {
        app,
        key,
        score: ties.reduce((sum, [n, , weight]) => sum + n * weight, 0),
        reason:
          ties
            .filter(([n]) => n)
            .map(([n, noun]) => count(n, noun))
            .join(', ') || 'no ties to other features',
      };
    })
    .sort((a, b) => a.score - b.score);
}
