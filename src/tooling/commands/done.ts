import type { Rule, Tree } from '@angular-devkit/schematics';
import { declareEvents } from '../migrations/cleanup/declare-events';
import { deleteClassicCode } from '../migrations/cleanup/delete-classic-code';
import { deleteEmptiedFiles } from '../migrations/cleanup/delete-emptied-files';
import { dropMirror } from '../migrations/cleanup/drop-mirror';
import { findMovedSlice, findStoreWithoutMirror } from '../migrations/cleanup/find-moved-slice';
import { removeLinks } from '../migrations/cleanup/remove-links';
import type { Step } from '../migrations/cleanup/step';
import { findUnfinishedFiles } from '../migrations/cleanup/unfinished-files';
import { replaceEffectsSetUp } from '../migrations/effects/replace-effects-set-up';
import type { FeatureOptions } from '../migrations/feature-target';
import type { Project } from '../program/load-project';
import { printClosingAccount } from '../report/done-summary';
import { type Account, toAccount } from '../report/summary';
import { analyzeWorkspace } from './analyze-workspace';
import { applyAndFollow } from './follow-lines';
import { rewriteParts } from './rewrite';

/** In an order in which each frees what the next one removes. */
const STEPS: readonly Step[] = [
  deleteClassicCode,
  dropMirror,
  declareEvents,
  removeLinks,
  replaceEffectsSetUp,
  deleteEmptiedFiles,
];
/** Real code settles in two or three. */
const MAX_ROUNDS = 10;

/** Takes a slice all the way. `toSwitched` does nothing if the slice is past that stage. */
export function done(options: FeatureOptions, toSwitched: Rule): Rule {
  return async (tree, context) => {
    const start = analyzeWorkspace(tree);
    if (!findStoreWithoutMirror(start, options)) await toSwitched(tree, context);

    // A round may free what the one before skipped. The last changes nothing, so it knows what stays.
    let account: Account = [];
    for (let round = 0; round < MAX_ROUNDS; round++) {
      const before = analyzeWorkspace(tree);
      account = account.filter(({ kind }) => kind !== 'classic');
      account = await rewrite(tree, options, account);
      account = await cleanUp(tree, options, start.index.project, account);

      if (analyzeWorkspace(tree) === before)
        return printClosingAccount(context.logger, findMovedSlice(before, options), account);
    }
    throw new Error(`The rewrites of "${options.slice}" do not end. Please report this as a bug.`);
  };
}

async function rewrite(tree: Tree, options: FeatureOptions, earlier: Account): Promise<Account> {
  const moved = findMovedSlice(analyzeWorkspace(tree), options);
  let account = earlier;
  for (const target of moved.slice ? [moved.key] : findUnfinishedFiles(moved))
    account = await rewriteParts(tree, { target, app: options.app }, account);
  return account;
}

async function cleanUp(
  tree: Tree,
  options: FeatureOptions,
  original: Project,
  earlier: Account,
): Promise<Account> {
  let account = earlier;
  for (const step of STEPS) {
    const moved = findMovedSlice(analyzeWorkspace(tree), options);
    const { edits, notes } = step(moved, original);
    account = await applyAndFollow(tree, edits, [
      ...account,
      ...toAccount(moved.analysis.index.project, notes),
    ]);
  }
  return account;
}
