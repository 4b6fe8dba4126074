import type { Rule, Tree } from '@angular-devkit/schematics';
import { analyzeWorkspace } from '../analyze-workspace';
import { type Account, printAccount, toAccount } from './account';
import { rewriteCallers } from './callers';
import { rewriteEffects } from './effects';
import { findRewriteTarget } from './find-rewrite-target';
import { applyAndFollow } from './follow-lines';
import { findNgrxMajor } from './ngrx-major';
import type { Part } from './part';
import { rewriteReducer } from './reducer';
import { Specs } from './specs';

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

  for (const part of parts) {
    const analysis = analyzeWorkspace(tree);
    const { project } = analysis.index;
    const { edits, notes } = part({
      ...findRewriteTarget(analysis, target, app),
      analysis,
      tree,
      fileSystem: project.fileSystem,
      ngrxMajor: findNgrxMajor(tree),
      specs: new Specs(project),
    });
    account = await applyAndFollow(tree, edits, [...account, ...toAccount(project, notes)]);
  }
  return account;
}
