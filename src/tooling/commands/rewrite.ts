import type { Rule } from '@angular-devkit/schematics';
import type ts from 'typescript';
import { replaceActionClasses } from '../migrations/actions/replace-classes';
import { replaceActionLiterals } from '../migrations/actions/replace-literals';
import { rewriteCallers } from '../migrations/callers';
import { liftTemplateCalls } from '../migrations/callers/lift-template-calls';
import { replaceProps } from '../migrations/callers/selectors/replace-props';
import { extractProjectors } from '../migrations/callers/specs/extract-projectors';
import { rewriteEffects } from '../migrations/effects';
import { hoistCreateEffect } from '../migrations/effects/hoist-create-effect';
import { replaceEffectsSetUp } from '../migrations/effects/replace-effects-set-up';
import { rewriteListeners } from '../migrations/effects/rewrite-listeners';
import { unlistEmptyEffects } from '../migrations/effects/unlist-empty-effects';
import { type Job, NO_RESULT, type Part, type Workspace } from '../migrations/part';
import { provideQueue, reviewOwnEvents } from '../migrations/provide-queue';
import { rewriteReducer, splitBySlice } from '../migrations/reducers';
import { putUnderOneKey } from '../migrations/reducers/put-under-one-key';
import { replaceSwitches } from '../migrations/reducers/replace-switches';
import { runWhole } from '../migrations/reducers/run-whole';
import { splitByApp } from '../migrations/split-by-app';
import { printSummary } from '../report/summary';
import { toRule } from './checked-command';
import { findRewriteTarget } from './find-rewrite-target';
import { findNgrxMajor } from './ngrx-major';
import type { Run, Step } from './run';

export interface RewriteOptions {
  /** A slice's key, or the path of a file or a folder. */
  readonly target: string;
  readonly part?: 'reducer' | 'effects' | 'callers';
  readonly app?: string;
}

/** The steps of each part, in the order in which they run. */
const PARTS: Record<NonNullable<RewriteOptions['part']>, readonly Part[]> = {
  reducer: [replaceSwitches, putUnderOneKey, rewriteReducer, runWhole],
  effects: [hoistCreateEffect, rewriteEffects, unlistEmptyEffects, rewriteListeners],
  callers: [liftTemplateCalls, replaceProps, extractProjectors, rewriteCallers],
};

export function rewrite(options: RewriteOptions): Rule {
  return toRule(async (run) => {
    await run.repeat(() => rewriteParts(run, options));
    return ({ logger }) => printSummary(logger, run.summary);
  });
}

/** Each step sees the edits of the one before. */
export async function rewriteParts(
  run: Run,
  { target, app, part: chosen }: RewriteOptions,
): Promise<void> {
  const jobIn = (workspace: Workspace): Job => ({
    ...workspace,
    ...findRewriteTarget(workspace.analysis, target, app),
    ngrxMajor: findNgrxMajor(workspace.project),
  });
  const placeIn = (workspace: Workspace): ts.Node => {
    const { files = [], slice } = jobIn(workspace);
    return slice?.origin ?? [...files][0];
  };
  const toStep =
    (part: Part, narrow = (job: Job): Job | undefined => job): Step =>
    (workspace) => {
      const job = narrow(jobIn(workspace));
      const result = job ? part(job) : NO_RESULT;
      const reviews = job && result.edits.length ? reviewOwnEvents(job) : [];
      return { ...result, notes: [...result.notes, ...reviews] };
    };
  const idOf = ({ slice, files = new Set() }: Job): string =>
    slice ? `${slice.key} ${slice.origin.getSourceFile().fileName}` : [...files][0]?.fileName;
  const isSame = (job: Job, id: string): boolean =>
    job.slice ? idOf(job) === id : [...(job.files ?? [])].some(({ fileName }) => fileName === id);
  const forEach = (part: Part, split: (job: Job) => Job[]): Step[] =>
    split(jobIn(run.workspace))
      .map(idOf)
      .map((id) => toStep(part, (job) => split(job).find((one) => isSame(one, id))));

  for (const part of [replaceActionClasses, replaceActionLiterals])
    await run.apply(toStep(part), placeIn);

  for (const [name, parts] of Object.entries(PARTS)) {
    if (chosen && chosen !== name) continue;
    run.announce(`Rewriting the ${name}`);
    const before = run.state;
    for (const part of parts) {
      const steps = forEach(part, name === 'reducer' ? splitBySlice : splitByApp);
      if (await run.applyEach(steps, () => placeIn))
        await run.apply((workspace) => provideQueue(jobIn(workspace)));
    }
    if (name === 'effects' && run.state !== before)
      await run.apply((workspace) => replaceEffectsSetUp(jobIn(workspace)), placeIn);
  }
}
