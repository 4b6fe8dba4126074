import { NodePackageInstallTask } from '@angular-devkit/schematics/tasks';
import { groupBy } from '../collections';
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
import { staysClassic } from '../migrations/notes';
import type { PartResult } from '../migrations/part';
import type { SliceFiles } from '../migrations/slice-files';
import type { Slice } from '../ngrx/slices';
import { Refusal } from '../reason';
import { addSignals, SIGNALS, STORE } from './add-signals';
import type { Command } from './checked-command';
import { findInstalledVersion, rangeOf } from './package-ranges';
import type { Run, Step } from './run';

/**
 * Takes slices to `shadow` or `switched`, unless they are there or past it. In a move of all, a slice
 * that is refused is listed, and stays at the stage that it has reached.
 */
export async function takeToStage(
  run: Run,
  slices: readonly FeatureOptions[],
): ReturnType<Command> {
  const refused = new Set<FeatureOptions>();
  const statusOf = (options: FeatureOptions): Slice['status'] =>
    readJob(run.workspace, options).slice.status;
  const classic = slices.filter((options) => statusOf(options) === 'classic');
  const due = slices.filter(
    (options) =>
      classic.includes(options) ||
      (statusOf(options) === 'shadowed' && options.stage === 'switched'),
  );

  function apply(
    some: readonly FeatureOptions[],
    step: (job: Job, options: FeatureOptions) => PartResult | readonly Edit[] | void,
  ): Promise<boolean> {
    const toStep =
      (options: FeatureOptions): Step =>
      (workspace) => {
        const job = readJob(workspace, options);
        try {
          const result = step(job, options) ?? [];
          return 'edits' in result ? result : { edits: result, notes: [] };
        } catch (error) {
          if (!options.isForAll || !(error instanceof Refusal)) throw error;
          refused.add(options);
          return { edits: [], notes: [staysClassic(job.slice.origin, error.reason, 'slice')] };
        }
      };
    return run.applyEach(some.filter((options) => !refused.has(options)).map(toStep));
  }

  const files = new Map<FeatureOptions, SliceFiles>();
  const filesOf = (options: FeatureOptions): SliceFiles => files.get(options) as SliceFiles;
  await apply(due, assertMovable);
  // A helper may call another.
  while (await apply(classic, inlineHelpers));
  await apply(classic, (job, options) => void files.set(options, chooseFiles(job, options.folder)));
  await apply(classic, ({ index, apps }) => provideBridge(index, apps));
  await apply(classic, (job, options) => moveDeclarations(job, filesOf(options)));
  await apply(classic, (job, options) => [
    ...createShadow(job, filesOf(options)),
    ...bridgeSpecs(
      job,
      job.registrations.map(({ site }) => site.node),
    ),
  ]);
  // One linker for all slices of an app, since they register their links in the same lists.
  const linkSteps = [
    ...groupBy(
      due.filter((options) => !refused.has(options)),
      ({ app }) => [app],
    ).values(),
  ].map((ofApp): Step => (workspace) => {
    const { edits, notes } = linkActions(ofApp.map((options) => readJob(workspace, options)));
    return { edits, notes: classic.length ? notes : [] };
  });
  await run.applyEach(linkSteps);
  await apply(
    due.filter(({ stage }) => stage === 'switched'),
    switchShadow,
  );
  return classic.length ? requireSignals(run) : () => undefined;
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
