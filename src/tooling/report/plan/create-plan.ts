import { groupBy, uniqueBy } from '../../collections';
import { findRunner } from '../../migrations/feature-command';
import type { Analysis } from '../../ngrx/analyze';
import { CREATE_EFFECT } from '../../ngrx/effects/effect';
import { compareLocations } from '../../program/location';
import { toUnresolved } from '../describe-reason';
import { findDoneStores } from './find-done-stores';
import { findHazards } from './find-hazards';
import { findUnneededLinks } from './find-unneeded-links';
import { nextCommand } from './next-command';
import type { Plan } from './plan-models';
import { planSlices } from './plan-slices';
import { suggestOrder } from './suggest-order';

export function createPlan({ index, apps, facts, countActions }: Analysis): Plan {
  // Finding a fact also counts its references and gaps.
  Object.values(facts);
  const { project } = index;
  const runner = findRunner(project);
  const parts = apps.map((app) => {
    const slices = planSlices(app, index);
    const hazards = findHazards(app, project);
    return { slices, hazards, order: suggestOrder(slices, hazards) };
  });
  const all = parts.flatMap((part) => part.slices);
  // A library's slice counts once, however many apps load it.
  const distinct = uniqueBy(all, ({ key, file, line }) => `${file}:${line} ${key}`);
  const byKey = groupBy(distinct, ({ key }) => [key]);
  const slices = all.map((slice) => ({
    ...slice,
    next: nextCommand(runner, slice, byKey.get(slice.key)?.length !== 1),
  }));

  return {
    version: 1,
    totals: {
      files: project.files.length,
      actions: countActions(),
      effects: index.calls(CREATE_EFFECT).length,
      slices: distinct.length,
      references: index.references.size,
      resolvedReferences: [...index.references.values()].filter(Boolean).length,
    },
    apps: apps.map(({ name }) => name),
    slices,
    done: apps.flatMap((app) => findDoneStores(app, project)),
    order: parts.flatMap(({ order }) => order),
    hazards: parts.flatMap(({ hazards }) => hazards),
    unneededLinks: apps.flatMap((app) => findUnneededLinks(app, project)),
    unresolved: index
      .allGaps()
      .map((gap) => toUnresolved(project, gap))
      .sort(compareLocations),
  };
}
