import { declareEvents } from '../migrations/cleanup/declare-events';
import { deleteClassicCode } from '../migrations/cleanup/delete-classic-code';
import { deleteEmptiedFiles } from '../migrations/cleanup/delete-emptied-files';
import { dropMirror } from '../migrations/cleanup/drop-mirror';
import { findMovedSlice, findStoreWithoutMirror } from '../migrations/cleanup/find-moved-slice';
import type { CleanUp, MovedSlice } from '../migrations/cleanup/moved-slice';
import { removeLinks } from '../migrations/cleanup/remove-links';
import { findUnfinishedFiles } from '../migrations/cleanup/unfinished-files';
import { replaceEffectsSetUp } from '../migrations/effects/replace-effects-set-up';
import type { FeatureOptions } from '../migrations/feature-target';
import type { Workspace } from '../migrations/part';
import { printDoneSummary } from '../report/done-summary';
import { isStaying } from '../report/summary';
import type { Command } from './checked-command';
import { rewriteParts } from './rewrite';
import type { Run } from './run';
import { takeToStage } from './stages';

/** In an order in which each frees what the next one removes. */
const CLEAN_UPS: readonly CleanUp[] = [
  deleteClassicCode,
  dropMirror,
  declareEvents,
  removeLinks,
  replaceEffectsSetUp,
  deleteEmptiedFiles,
];

/** Real code settles in two or three. */
const MAX_ROUNDS = 10;

/** Takes a slice all the way, from any stage. */
export async function takeToDone(run: Run, options: FeatureOptions): ReturnType<Command> {
  const { analysis, project: original } = run.workspace;
  const install = findStoreWithoutMirror(analysis, options)
    ? undefined
    : await takeToStage(run, { ...options, stage: 'switched' });
  const movedIn = (workspace: Workspace): MovedSlice => findMovedSlice(workspace, options);

  // A round may free what the one before skipped. The last changes nothing, so it knows what stays.
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const before = run.state;
    run.summary = run.summary.filter((entry) => !isStaying(entry));

    const moved = movedIn(run.workspace);
    for (const target of moved.slice ? [moved.key] : findUnfinishedFiles(moved))
      await rewriteParts(run, { target, app: options.app });
    for (const cleanUp of CLEAN_UPS)
      await run.apply(
        (workspace) => cleanUp(movedIn(workspace), original),
        (workspace) => movedIn(workspace).store,
      );

    if (run.state === before) {
      return (context) => {
        install?.(context);
        printDoneSummary(context.logger, movedIn(run.workspace), run.summary);
      };
    }
  }
  throw new Error(`The rewrites of "${options.slice}" do not end. Please report this as a bug.`);
}
