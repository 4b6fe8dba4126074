import { deleteEmptiedFiles } from '../migrations/cleanup/delete-emptied-files';
import { deleteLeftovers } from '../migrations/leave/delete-leftovers';
import { type LeavingStep, readLeaving } from '../migrations/leave/leaving';
import { portSpecs, seedSpecs } from '../migrations/leave/port-specs';
import { removeIdleRouter } from '../migrations/leave/remove-idle-router';
import { removeStore } from '../migrations/leave/remove-store';
import { replaceConnectedImports, replacePureImports } from '../migrations/leave/replace-imports';
import { findStoreNeeds } from '../migrations/leave/store-needs';
import { keeps } from '../migrations/notes';
import type { Workspace } from '../migrations/part';
import type { AnalyzedApp } from '../ngrx/analyze';
import { THE_STORE } from '../report/store-causes';
import { firstFile, type Run, type Step } from './run';

/** Takes the Store out of each wanted app that needs none, and lists what keeps it in the others. */
export async function leaveStore(
  run: Run,
  original: Workspace,
  isWanted: (app: AnalyzedApp) => boolean = () => true,
): Promise<void> {
  const setUps = findStoreNeeds(run.workspace, isWanted).filter(
    ({ app, roots }) => roots.length && isWanted(app),
  );
  run.note(
    keeps(
      THE_STORE,
      setUps.flatMap(({ needs }) => needs),
    ),
  );
  const free = setUps.filter(({ needs }) => !needs.length);
  if (!free.length) return;

  const { apps } = run.workspace.analysis;
  const names = free.map(({ app }) => app.name);
  const keys = new Set(
    original.analysis.apps.flatMap(({ slices }) => slices.map(({ key }) => key)),
  );
  const toStep =
    (step: LeavingStep): Step =>
    (workspace) =>
      step(readLeaving(workspace, apps, names));
  const tidy: LeavingStep[] = [
    (leaving) => deleteLeftovers(leaving, keys),
    (leaving) => deleteEmptiedFiles(leaving, original.project),
  ];

  const steps = [removeIdleRouter, seedSpecs, removeStore, ...tidy, replaceConnectedImports];
  if (!(await run.applyAsOne(steps.map(toStep), () => free[0].roots[0], THE_STORE))) return;
  await run.applyAsOne([portSpecs, replacePureImports].map(toStep), firstFile);
}
