import { chain, type Rule, type SchematicContext, type Tree } from '@angular-devkit/schematics';
import { NodePackageInstallTask } from '@angular-devkit/schematics/tasks';
import { applyEdits, type Edit } from '../edits';
import type { FeatureOptions } from '../migrations/feature-target';
import { assertMovable } from '../migrations/host/assert-movable';
import { bridgeSpecs } from '../migrations/host/bridge-specs';
import { chooseFiles } from '../migrations/host/choose-files';
import { createShadow } from '../migrations/host/create-shadow';
import { inlineHelpers } from '../migrations/host/inline-helpers';
import { readJob } from '../migrations/host/job';
import { linkActions } from '../migrations/host/link-actions';
import { moveDeclarations } from '../migrations/host/move-declarations';
import { switchShadow } from '../migrations/host/switch-shadow';
import { provideBridge } from '../migrations/links';
import { addSignals, SIGNALS, STORE } from './add-signals';
import { done } from './done';
import { findInstalledVersion, rangeOf } from './package-ranges';

export function feature(options: FeatureOptions): Rule {
  if (options.stage === 'done')
    return done(options, featureStage({ ...options, stage: 'switched' }));

  return (tree, { logger }) => {
    const { key, status } = readJob(tree, options).slice;
    const isSwitching = options.stage === 'switched';
    if (status === 'moved' || (status === 'shadowed' && !isSwitching))
      return logger.info(`"${key}" is ${status} already.`);

    const outcome = isSwitching
      ? `A SignalStore owns "${key}" now, and classic code reads its mirror. Next: --stage done.`
      : `A SignalStore shadows "${key}" now. Use the app, and if the console shows no mismatch, go on with --stage switched.`;
    return chain([featureStage(options), () => logger.info(outcome)]);
  };
}

/** Takes a slice to a stage, unless it is there or past it. */
export function featureStage(options: FeatureOptions): Rule {
  return async (tree, context) => {
    let job = readJob(tree, options);
    const isSwitching = options.stage === 'switched';
    const isClassic = job.slice.status === 'classic';
    if (!isClassic && !(job.slice.status === 'shadowed' && isSwitching)) return;
    assertMovable(job);

    async function prepare(edits: readonly Edit[]): Promise<void> {
      await applyEdits(tree, edits);
      job = readJob(tree, options);
    }

    if (isClassic) {
      // A helper may call another.
      for (let edits; (edits = inlineHelpers(job)).length;) await prepare(edits);
      const files = chooseFiles(job, options.folder);
      await prepare(provideBridge(job.index, job.apps));
      await prepare(moveDeclarations(job, files));
      const calls = job.registrations.map(({ site }) => site.node);
      await prepare([...createShadow(job, files), ...bridgeSpecs(job, calls)]);
    }

    const { edits, warnings } = linkActions(job);
    await applyEdits(tree, [...edits, ...(isSwitching ? switchShadow(job) : [])]);
    if (!isClassic) return;
    warnings.forEach((warning) => context.logger.warn(warning));
    await requireSignals(tree, context);
  };
}

/** The new store imports `@ngrx/signals`. A workspace that has its packages installed gets this one too. */
async function requireSignals(tree: Tree, context: SchematicContext): Promise<void> {
  if (!rangeOf(tree, STORE)) return;
  const edits = addSignals(tree);
  if (!Array.isArray(edits)) return context.logger.warn(edits.reason);

  await applyEdits(tree, edits);
  if (edits.length && findInstalledVersion(tree, STORE) && !findInstalledVersion(tree, SIGNALS))
    context.addTask(new NodePackageInstallTask());
}
