import type { Rule } from '@angular-devkit/schematics';
import { NodePackageInstallTask } from '@angular-devkit/schematics/tasks';
import { uniqueBy } from '../collections';
import { removeUnusedStores } from '../migrations/cleanup/remove-unused-stores';
import { type FeatureOptions, isAppNamed } from '../migrations/feature-target';
import { removePackages } from '../migrations/leave/remove-packages';
import { toolkitOf } from '../migrations/root/devtools';
import type { AnalyzedApp } from '../ngrx/analyze';
import type { Slice } from '../ngrx/slices';
import { printMigrateSummary } from '../report/migrate-summary';
import { UserError } from '../user-error';
import { STORE } from './add-signals';
import { type Command, toRule } from './checked-command';
import { finish } from './done';
import { leaveStore } from './leave-store';
import { findNgrxMajor } from './ngrx-major';
import { findInstalledVersion, rangeOf } from './package-ranges';
import { type DevtoolsChoice, replaceRoot } from './replace-root';
import { rewriteParts } from './rewrite';
import { firstFile, type Run } from './run';
import { takeToStage } from './stages';

export interface MigrateOptions {
  readonly app?: string;
  readonly devtools?: DevtoolsChoice;
  /** No code outside the workspace imports its libraries. */
  readonly privateLibraries?: boolean;
}

/** Takes every slice, and all code that belongs to none, as far as it can go. */
export async function migrateAll(
  run: Run,
  { app, devtools = 'toolkit' }: MigrateOptions,
): ReturnType<Command> {
  const original = run.workspace;
  const isWanted = (one: AnalyzedApp): boolean => !app || isAppNamed(original.project, one, app);
  const { apps } = original.analysis;
  if (app && !apps.some(isWanted))
    throw new UserError(
      `No app with NgRx code is in "${app}". These are: ${apps.map(({ name }) => name).join(', ') || 'none'}.`,
    );
  if (!apps.length) return ({ logger }) => logger.info('Found no app with NgRx code.');

  const listSlices = (isListed: (slice: Slice) => boolean): FeatureOptions[] =>
    uniqueBy(
      run.workspace.analysis.apps
        .filter(isWanted)
        .flatMap(({ name, slices }) => slices.filter(isListed).map((slice) => ({ name, slice }))),
      ({ slice }) => `${slice.key} ${slice.origin.getSourceFile().fileName}`,
    ).map(({ name, slice }) => ({
      slice: slice.key,
      app: name,
      stage: 'switched',
      isForAll: true,
    }));

  run.announce('Moving the slices into stores');
  const install = await takeToStage(
    run,
    listSlices(() => true),
  );
  const moved = listSlices(({ status }) => status === 'moved');
  await finish(run, moved, original.project, async () => {
    await rewriteParts(run, { target: '/', app });
    await replaceRoot(run, isWanted, devtools);
    await run.apply((workspace) => removeUnusedStores(workspace, () => true), firstFile);
  });

  run.announce('Taking the Store out');
  await leaveStore(run, original, isWanted);
  const changesPackages = await run.apply(removePackages);

  return (context) => {
    install(context);
    const { fileSystem } = run.state;
    const toolkit = toolkitOf(findNgrxMajor(original.project));
    const isNew = rangeOf(fileSystem, toolkit) && !rangeOf(original.fileSystem, toolkit);
    const installs =
      isNew &&
      findInstalledVersion(fileSystem, STORE) &&
      !findInstalledVersion(fileSystem, toolkit);
    if (installs) context.addTask(new NodePackageInstallTask());

    printMigrateSummary(context.logger, run.summary);
    if (!installs && (changesPackages || isNew))
      context.logger.info('package.json has changed. Run your install command.');
  };
}

export function migrate(options: MigrateOptions): Rule {
  return toRule((run) => migrateAll(run, options), {
    hasPrivateLibraries: options.privateLibraries,
  });
}
