import { NodePackageInstallTask } from '@angular-devkit/schematics/tasks';
import type { Edit } from '../edits';
import type { FeatureOptions } from '../migrations/feature-target';
import { assertMovable } from '../migrations/host/assert-movable';
import { bridgeSpecs } from '../migrations/host/bridge-specs';
import { chooseFiles } from '../migrations/host/choose-files';
import { createShadow } from '../migrations/host/create-shadow';
import { inlineHelpers } from '../migrations/host/inline-helpers';
import { type Job, readJob } from '../migrations/host/job';
import { linkActions } from '../migrations/host/link-actions';
import { moveDeclarations } from '../migrations/host/move-declarations';
import { switchShadow } from '../migrations/host/switch-shadow';
import { provideBridge } from '../migrations/links';
import { addSignals, SIGNALS, STORE } from './add-signals';
import type { Command } from './checked-command';
import { findInstalledVersion, rangeOf } from './package-ranges';
import type { Run } from './run';

/** Takes a slice to `shadow` or `switched`, unless it is there or past it. */
export async function takeToStage(run: Run, options: FeatureOptions): ReturnType<Command> {
  const start = readJob(run.workspace, options);
  const isSwitching = options.stage === 'switched';
  const isClassic = start.slice.status === 'classic';
  if (!isClassic && !(start.slice.status === 'shadowed' && isSwitching)) return () => undefined;
  assertMovable(start);

  const apply = (step: (job: Job) => readonly Edit[]): Promise<boolean> =>
    run.apply((workspace) => ({ edits: step(readJob(workspace, options)), notes: [] }));

  if (isClassic) {
    // A helper may call another.
    while (await apply(inlineHelpers));
    const files = chooseFiles(readJob(run.workspace, options), options.folder);
    await apply(({ index, apps }) => provideBridge(index, apps));
    await apply((job) => moveDeclarations(job, files));
    await apply((job) => [
      ...createShadow(job, files),
      ...bridgeSpecs(
        job,
        job.registrations.map(({ site }) => site.node),
      ),
    ]);
  }
  await run.apply((workspace) => {
    const job = readJob(workspace, options);
    const { edits, notes } = linkActions(job);
    return {
      edits: [...edits, ...(isSwitching ? switchShadow(job) : [])],
      notes: isClassic ? notes : [],
    };
  });
  return isClassic ? requireSignals(run) : () => undefined;
}

/** The new store imports `@ngrx/signals`. A workspace that has its packages installed gets this one too. */
async function requireSignals(run: Run): ReturnType<Command> {
  const { fileSystem } = run.state;
  const edits = rangeOf(fileSystem, STORE) ? addSignals(fileSystem) : [];
  if (!Array.isArray(edits)) return ({ logger }) => logger.warn(edits.problem);

  const isAdded = await run.apply(() => ({ edits, notes: [] }));
  return (context) => {
    if (
      isAdded &&
      findInstalledVersion(fileSystem, STORE) &&
      !findInstalledVersion(fileSystem, SIGNALS)
    )
      context.addTask(new NodePackageInstallTask());
  };
}
