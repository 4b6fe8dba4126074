import type { Rule } from '@angular-devkit/schematics';
import { uniqueBy } from '../collections';
import { removeUnusedStores } from '../migrations/cleanup/remove-unused-stores';
import { type FeatureOptions, isAppNamed } from '../migrations/feature-target';
import { removePackages } from '../migrations/remove/remove-packages';
import { removeStore } from '../migrations/remove/remove-store';
import type { Slice } from '../ngrx/slices';
import { printSummary } from '../report/summary';
import { type Command, toRule } from './checked-command';
import { finish } from './done';
import { rewriteParts } from './rewrite';
import { firstFile, Run } from './run';
import { takeToStage } from './stages';

export interface MigrateOptions {
  readonly app?: string;
}

/** Takes every slice, and all code that belongs to none, as far as it can go. */
export async function migrateAll(run: Run, { app }: MigrateOptions): ReturnType<Command> {
  const { project: original } = run.workspace;
  const listSlices = (isWanted: (slice: Slice) => boolean): FeatureOptions[] =>
    uniqueBy(
      run.workspace.analysis.apps
        .filter((one) => !app || isAppNamed(original, one, app))
        .flatMap(({ name, slices }) => slices.filter(isWanted).map((slice) => ({ name, slice }))),
      ({ slice }) => `${slice.key} ${slice.origin.getSourceFile().fileName}`,
    ).map(({ name, slice }) => ({
      slice: slice.key,
      app: name,
      stage: 'switched',
      isForAll: true,
    }));

  const install = await takeToStage(
    run,
    listSlices(() => true),
  );
  const moved = listSlices(({ status }) => status === 'moved');
  await finish(run, moved, original, async () => {
    await rewriteParts(run, { target: '/', app });
    await run.apply((workspace) => removeUnusedStores(workspace, () => true), firstFile);
  });

  await run.apply(
    (workspace) => removeStore(workspace, (one) => !app || isAppNamed(workspace.project, one, app)),
    firstFile,
  );
  const changesPackages = await run.apply(removePackages);

  return (context) => {
    install(context);
    printSummary(context.logger, run.summary);
    if (changesPackages)
      context.logger.info(
        'package.json has lost the packages that no code imports. Run your install command.',
      );
  };
}

export function migrate(options: MigrateOptions): Rule {
  return toRule((run) => migrateAll(run, options));
}
