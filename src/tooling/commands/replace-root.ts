import type { Job, Part, PartResult, Workspace } from '../migrations/part';
import { provideQueue } from '../migrations/provide-queue';
import { dropDevtools, replaceDevtools, toolkitOf } from '../migrations/root/devtools';
import { replaceMetaReducer } from '../migrations/root/meta-reducers';
import { replaceStateService } from '../migrations/root/root-state';
import type { AnalyzedApp } from '../ngrx/analyze';
import { addBesideStore, STORE } from './add-signals';
import { findNgrxMajor } from './ngrx-major';
import { rangeOf } from './package-ranges';
import { firstFile, type Run } from './run';

export type DevtoolsChoice = 'toolkit' | 'drop' | 'keep';

/** The first release of ngrx-toolkit for a major version of NgRx that has all that the stores use. */
const TOOLKIT_RANGES: Record<number, string> = { 20: '^20.7.0', 21: '^21.0.1' };

/** Replaces what watches the whole Store: DevTools, and the meta-reducers that have another form. */
export async function replaceRoot(
  run: Run,
  isWanted: (app: AnalyzedApp) => boolean,
  devtools: DevtoolsChoice,
): Promise<void> {
  const jobIn = (workspace: Workspace): Job => ({
    ...workspace,
    apps: workspace.analysis.apps.filter(isWanted),
    ngrxMajor: findNgrxMajor(workspace.project),
  });
  const apply = (part: Part): Promise<boolean> =>
    run.apply((workspace) => part(jobIn(workspace)), firstFile);

  if (devtools === 'drop') await apply(dropDevtools);
  if (devtools === 'toolkit') while (await apply((job) => withToolkit(job, replaceDevtools(job))));
  while (await apply(replaceMetaReducer)) await apply(provideQueue);
  await apply(replaceStateService);
}

function withToolkit({ fileSystem, ngrxMajor }: Job, result: PartResult): PartResult {
  const name = toolkitOf(ngrxMajor);
  if (!result.edits.length || rangeOf(fileSystem, name) || !rangeOf(fileSystem, STORE))
    return result;
  const range = TOOLKIT_RANGES[ngrxMajor] ?? `^${ngrxMajor}.0.0`;
  return { ...result, edits: [...result.edits, addBesideStore(fileSystem, name, range)] };
}
