import type { Rule } from '@angular-devkit/schematics';
import type ts from 'typescript';
import { rewriteCallers } from '../migrations/callers';
import { rewriteEffects } from '../migrations/effects';
import { replaceEffectsSetUp } from '../migrations/effects/replace-effects-set-up';
import type { Job, Part, Workspace } from '../migrations/part';
import { provideQueue, reviewOwnEvents } from '../migrations/provide-queue';
import { rewriteReducer } from '../migrations/reducers';
import type { Slice } from '../ngrx/slices';
import { printSummary } from '../report/summary';
import { toRule } from './checked-command';
import { findRewriteTarget } from './find-rewrite-target';
import { findNgrxMajor } from './ngrx-major';
import type { Run } from './run';

export interface RewriteOptions {
  /** A slice's key, or the path of a file. */
  readonly target: string;
  readonly part?: 'reducer' | 'effects' | 'callers';
  readonly app?: string;
}

/** In the order in which they run. */
const PARTS: Record<NonNullable<RewriteOptions['part']>, Part> = {
  reducer: rewriteReducer,
  effects: rewriteEffects,
  callers: rewriteCallers,
};

export function rewrite(options: RewriteOptions): Rule {
  return toRule(async (run) => {
    await rewriteParts(run, options);
    return ({ logger }) => printSummary(logger, run.summary);
  });
}

/** Each part sees the edits of the one before. */
export async function rewriteParts(
  run: Run,
  { target, app, part: chosen }: RewriteOptions,
): Promise<void> {
  const jobIn = (workspace: Workspace): Job => ({
    ...workspace,
    ...findRewriteTarget(workspace.analysis, target, app),
    ngrxMajor: findNgrxMajor(workspace.fileSystem),
  });
  const placeIn = (workspace: Workspace): ts.Node => {
    const { file, slice } = jobIn(workspace);
    return file ?? (slice as Slice).origin;
  };

  for (const part of chosen ? [PARTS[chosen]] : Object.values(PARTS)) {
    const hasChanged = await run.apply((workspace) => {
      const job = jobIn(workspace);
      const { edits, notes } = part(job);
      return { edits, notes: edits.length ? [...notes, ...reviewOwnEvents(job)] : notes };
    }, placeIn);
    if (!hasChanged) continue;

    await run.apply((workspace) => provideQueue(jobIn(workspace)));
    if (part === rewriteEffects)
      await run.apply((workspace) => replaceEffectsSetUp(jobIn(workspace)), placeIn);
  }
}
