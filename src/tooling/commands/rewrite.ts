import type { Rule, Tree } from '@angular-devkit/schematics';
import { rewriteCallers } from '../migrations/callers';
import { rewriteEffects } from '../migrations/effects';
import { replaceEffectsSetUp } from '../migrations/effects/replace-effects-set-up';
import type { Job, Part } from '../migrations/part';
import { provideQueue, reviewOwnEvents } from '../migrations/provide-queue';
import { rewriteReducer } from '../migrations/reducers';
import { Specs } from '../migrations/specs';
import { type Account, type Note, printAccount, toAccount } from '../report/summary';
import { analyzeWorkspace } from './analyze-workspace';
import { findRewriteTarget } from './find-rewrite-target';
import { applyAndFollow } from './follow-lines';
import { findNgrxMajor } from './ngrx-major';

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
  return async (tree, { logger }) => printAccount(logger, await rewriteParts(tree, options));
}

/** Rewrites the chosen parts, and prints nothing. The `earlier` notes follow their lines. */
export function rewriteParts(
  tree: Tree,
  options: RewriteOptions,
  earlier?: Account,
): Promise<Account> {
  const parts = options.part ? [PARTS[options.part]] : Object.values(PARTS);
  return runParts(tree, { ...options, earlier }, ...parts);
}

/** Each part sees the edits of the one before. */
export async function runParts(
  tree: Tree,
  { target, app, earlier = [] }: RewriteOptions & { readonly earlier?: Account },
  ...parts: Part[]
): Promise<Account> {
  let account = earlier;

  /** Returns whether the part had edits. Only then does `review` have its say, on the code before them. */
  async function run(part: Part, review?: (job: Job) => Note[]): Promise<boolean> {
    const analysis = analyzeWorkspace(tree);
    const { project } = analysis.index;
    const job: Job = {
      ...findRewriteTarget(analysis, target, app),
      analysis,
      tree,
      fileSystem: project.fileSystem,
      ngrxMajor: findNgrxMajor(tree),
      specs: new Specs(project),
    };
    const { edits, notes } = part(job);
    const all = [...notes, ...((edits.length && review?.(job)) || [])];
    account = await applyAndFollow(tree, edits, [...account, ...toAccount(project, all)]);
    return edits.length > 0;
  }

  for (const part of parts) {
    if (!(await run(part, reviewOwnEvents))) continue;
    await run(provideQueue);
    if (part === rewriteEffects) await run(replaceEffectsSetUp);
  }
  return account;
}
