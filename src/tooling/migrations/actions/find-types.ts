import type ts from 'typescript';
import { methodCallOn } from '../../analysis/syntax';
import { regionOf } from '../../analysis/usage-graph';
import type { MessageUse } from '../../ngrx/actions/messages';
import { isClassic } from '../../ngrx/effects/handlers';
import { findStreamUses } from '../../ngrx/effects/stream-uses';
import { findEffectFiles } from '../effects/effect-files';
import { readFirstSteps } from '../effects/read-listener';
import { isInTarget, type Job } from '../part';

/** The types of the actions that the target declares, reduces, hears or dispatches. */
export function findTypesOfTarget(
  job: Job,
  more: readonly { type: string; node: ts.Node }[] = [],
): Set<string> {
  const { slice, apps } = job;
  const ofEffects = slice && findEffectFiles(apps, slice.key);
  const concerns = (node: ts.Node): boolean =>
    slice
      ? !!ofEffects?.has(node.getSourceFile()) ||
        apps.some(({ ownerOf }) => ownerOf(node) === slice.key)
      : isInTarget(job, node);

  const takesAll = apps.some(
    ({ facts, slices }) =>
      facts.handlers
        .filter((handler) => isClassic(handler) && concerns(handler.node))
        .flatMap(({ node }) => findStreamUses(job.index, regionOf(node)))
        .some((use) => methodCallOn(use.node) && !readFirstSteps(job, use).lists) ||
      slices.some(
        ({ key, classicReducers }) =>
          key === slice?.key &&
          classicReducers.some(({ byShape, isIncomplete }) => byShape.length || isIncomplete),
      ),
  );
  const uses = apps.flatMap(({ facts, slices }): readonly MessageUse[] => [
    ...facts.actions.filter(({ origin }) => takesAll || concerns(origin)),
    ...facts.storeDispatches.filter(({ node }) => concerns(node)),
    ...facts.handlers
      .filter(({ node }) => concerns(node))
      .flatMap(({ matched, produced }) => [...matched, ...produced]),
    ...slices
      .filter(({ key, nodes }) => (slice ? key === slice.key : nodes.some(concerns)))
      .flatMap(({ reduced }) => [...reduced.values()]),
  ]);
  return new Set([...uses, ...more.filter(({ node }) => concerns(node))].map(({ type }) => type));
}
