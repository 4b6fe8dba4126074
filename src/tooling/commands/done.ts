import type ts from 'typescript';
import { uniqueBy } from '../collections';
import { declareEvents } from '../migrations/cleanup/declare-events';
import { declarePayloadEvents } from '../migrations/cleanup/declare-payload-events';
import { deleteClassicCode } from '../migrations/cleanup/delete-classic-code';
import { deleteEmptiedFiles } from '../migrations/cleanup/delete-emptied-files';
import { dropMirror } from '../migrations/cleanup/drop-mirror';
import { findMovedSlice, findStoreWithoutMirror } from '../migrations/cleanup/find-moved-slice';
import type { CleanUp } from '../migrations/cleanup/moved-slice';
import { removeLinks } from '../migrations/cleanup/remove-links';
import { removeUnusedStores } from '../migrations/cleanup/remove-unused-stores';
import { replaceEntityAdapters } from '../migrations/cleanup/replace-entity-adapters';
import { findUnfinishedFiles } from '../migrations/cleanup/unfinished-files';
import { replaceEffectsSetUp } from '../migrations/effects/replace-effects-set-up';
import type { FeatureOptions } from '../migrations/feature-target';
import type { Project } from '../program/project';
import { printDoneSummary } from '../report/done-summary';
import type { Command } from './checked-command';
import { rewriteParts } from './rewrite';
import type { Run, Step } from './run';
import { takeToStage } from './stages';

/** In an order in which each frees what the next one removes. */
const CLEAN_UPS: readonly CleanUp[] = [
  deleteClassicCode,
  dropMirror,
  declareEvents,
  declarePayloadEvents,
  removeLinks,
  replaceEffectsSetUp,
  replaceEntityAdapters,
  (moved) => removeUnusedStores(moved, moved.owns),
  deleteEmptiedFiles,
];

/** These do the same for all slices of an app at once. */
const OF_ANY_SLICE = [
  declareEvents,
  declarePayloadEvents,
  removeLinks,
  replaceEffectsSetUp,
  deleteEmptiedFiles,
];

/** Takes a slice all the way, from any stage. */
export async function takeToDone(run: Run, options: FeatureOptions): ReturnType<Command> {
  const { analysis, project: original } = run.workspace;
  const install = findStoreWithoutMirror(analysis, options)
    ? undefined
    : await takeToStage(run, [{ ...options, stage: 'switched' }]);

  await finish(run, [options], original, async () => {
    const moved = findMovedSlice(run.workspace, options);
    for (const target of moved.slice ? [moved.key] : findUnfinishedFiles(moved))
      await rewriteParts(run, { target, app: options.app });
  });
  return (context) => {
    install?.(context);
    printDoneSummary(context.logger, findMovedSlice(run.workspace, options), run.summary);
  };
}

/** Rewrites, and cleans up after the slices, until nothing more changes. */
export function finish(
  run: Run,
  slices: readonly FeatureOptions[],
  original: Project,
  rewrite: () => Promise<void>,
): Promise<void> {
  return run.repeat(async () => {
    await rewrite();

    run.announce('Cleaning up');
    for (const cleanUp of CLEAN_UPS) {
      const isJoint = slices[0]?.isForAll && OF_ANY_SLICE.some((one) => one === cleanUp);
      const due = isJoint ? uniqueBy(slices, ({ app }) => app) : slices;
      const steps = due.map((options): Step => (workspace) => {
        const moved = findMovedSlice(workspace, options);
        const app = workspace.analysis.apps.find(({ name }) => name === options.app);
        const owns = (node: ts.Node): boolean => !!app?.files.has(node.getSourceFile().fileName);
        return cleanUp(isJoint ? { ...moved, owns } : moved, original);
      });
      await run.applyEach(
        steps,
        (step) => (workspace) => findMovedSlice(workspace, due[steps.indexOf(step)]).store,
      );
    }
  });
}
