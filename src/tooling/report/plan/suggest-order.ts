import { count, groupBy } from '../../collections';
import type { Hazard, OrderEntry, SlicePlan } from './plan-models';

const HAZARD_WEIGHT = 5;

interface Tie {
  readonly score: number;
  readonly text: string;
}

/** Least entangled first. Among equals, the smaller slice goes first. */
export function suggestOrder(
  slices: readonly SlicePlan[],
  hazards: readonly Hazard[],
): OrderEntry[] {
  const hazardsByKey = groupBy(
    hazards.filter(({ severity }) => severity !== 'note'),
    (hazard) => hazard.slices,
  );

  return slices
    .filter(({ status, library }) => status !== 'moved' && !library)
    .sort((a, b) => a.actions.length - b.actions.length || a.key.localeCompare(b.key))
    .map(({ app, key, links, readers, effects, dependsOn, unresolved }) => {
      const counted = (n: number, noun: string, weight = 1): Tie => ({
        score: n * weight,
        text: count(n, noun),
      });
      const ties = [
        counted(links.filter(({ isShared }) => isShared).length, 'shared action'),
        counted(readers.length, 'outside reader'),
        counted(effects.filter(({ slice }) => slice !== key).length, 'outside effect'),
        {
          score: dependsOn.length,
          text: `depends on ${dependsOn.length > 1 ? count(dependsOn.length, 'slice') : dependsOn[0]}`,
        },
        counted(hazardsByKey.get(key)?.length ?? 0, 'hazard', HAZARD_WEIGHT),
        {
          score: unresolved.some(({ about }) => about === 'reducer') ? HAZARD_WEIGHT : 0,
          text: 'its reducer is not fully followed',
        },
      ].filter(({ score }) => score);
      const noTies = unresolved.length
        ? 'no ties found, but some code is unresolved'
        : 'no ties to other features';

      return {
        app,
        key,
        score: ties.reduce((sum, { score }) => sum + score, 0),
        reason: ties.map(({ text }) => text).join(', ') || noTies,
      };
    })
    .sort((a, b) => a.score - b.score);
}
