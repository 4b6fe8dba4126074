import { posix } from 'node:path';
import { BRIDGE } from '../migrations/bridge';
import { findRunner } from '../migrations/feature-command';
import { findStoreNeeds } from '../migrations/leave/store-needs';
import { keeps } from '../migrations/notes';
import { findUp, readJson } from '../program/file-system';
import type { Project } from '../program/project';
import { createPlan } from '../report/plan/create-plan';
import type { Plan } from '../report/plan/plan-models';
import { listStoreCauses, THE_STORE } from '../report/store-causes';
import { type Summary, toEntries } from '../report/summary';
import { WorkspaceState } from './workspace-state';

/** The plan, with what keeps the Store as `migrate` would list it. */
export async function planWorkspace(project: Project): Promise<Plan> {
  const start = WorkspaceState.from(project);
  const workspace = start.toWorkspace();
  const plan = { ...createPlan(workspace.analysis), name: nameOf(project) };
  const unchanged = await tryMigrateIfInstalled(start);
  if (unchanged) {
    const slices = plan.slices.map(({ next: _next, ...slice }) => slice);
    return { ...plan, slices, keepsStore: listStoreCauses(unchanged) };
  }

  const next = `${findRunner(project)} ${BRIDGE}:migrate`;
  const needs = findStoreNeeds(workspace, () => true).flatMap((app) =>
    app.roots.length ? app.needs : [],
  );
  return {
    ...plan,
    next,
    keepsStore: listStoreCauses(toEntries(project, keeps(THE_STORE, needs)), next),
  };
}

function nameOf({ fileSystem, root }: Project): string {
  const manifest = findUp(fileSystem, root, ['package.json']);
  const name = manifest && readJson<{ name: unknown }>(fileSystem, manifest).name;
  const below = posix.relative(posix.dirname(manifest ?? root), root);
  return typeof name === 'string' ? posix.join(name, below) : posix.basename(root);
}

/** `plan` runs without the devkit, which the generators need. */
async function tryMigrateIfInstalled(start: WorkspaceState): Promise<Summary | undefined> {
  const module = await import('./try-migrate').catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'MODULE_NOT_FOUND') throw error;
  });
  return module?.tryMigrate(start);
}
