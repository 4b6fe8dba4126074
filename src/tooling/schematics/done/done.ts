import type { Rule, Tree } from '@angular-devkit/schematics';
import type { Project } from '../../project/load-project';
import { analyzeWorkspace } from '../analyze-workspace';
import type { FeatureOptions } from '../feature-target';
import { type Account, toAccount } from '../rewrite/account';
import { applyAndFollow } from '../rewrite/follow-lines';
import { rewriteParts } from '../rewrite/rewrite';
import { printClosingAccount } from './closing-account';
import { declareEvents } from './declare-events';
import { deleteClassicCode } from './delete-classic-code';
import { deleteEmptiedFiles } from './delete-emptied-files';
import { dropMirror } from './drop-mirror';
import { findMovedSlice, findStoreWithoutMirror } from './find-moved-slice';
import { removeEffectsSetUp } from './remove-effects-set-up';
import { removeLinks } from './remove-links';
import type { Step } from './step';

/** In an order in which each frees what the next one removes. */
const STEPS: readonly Step[] = [
  deleteClassicCode,
  dropMirror,
  declareEvents,
  removeLinks,
  removeEffectsSetUp,
  deleteEmptiedFiles,
];
const CLEAN_UP = 'clean-up';

/** Takes a slice all the way. `toSwitched` does nothing if the slice is past that stage. */
export function done(options: FeatureOptions, toSwitched: Rule): Rule {
  return async (tree, context) => {
    const original = analyzeWorkspace(tree).index.project;
    const hasKey = (): boolean => !findStoreWithoutMirror(analyzeWorkspace(tree), options);
    if (hasKey()) await toSwitched(tree, context);

    // One round may free what another skipped, so what stays is taken from the last to look at it.
    let account: Account = [];
    for (let before; before !== analyzeWorkspace(tree);) {
      before = analyzeWorkspace(tree);
      if (hasKey()) {
        const rewritten = await rewriteParts(tree, { target: options.slice, app: options.app });
        account = [...account.filter(({ kind }) => kind !== 'classic'), ...rewritten];
      }
      account = await cleanUp(tree, options, original, account);
    }
    printClosingAccount(
      context.logger,
      findMovedSlice(analyzeWorkspace(tree), options),
      options,
      account,
    );
  };
}

async function cleanUp(
  tree: Tree,
  options: FeatureOptions,
  original: Project,
  earlier: Account,
): Promise<Account> {
  let account: Account = earlier.filter(({ what }) => what !== CLEAN_UP);
  for (const step of STEPS) {
    const moved = findMovedSlice(analyzeWorkspace(tree), options);
    const { edits, notes } = step(moved, original);
    const labelled = notes.map((note) =>
      note.kind === 'classic' ? { ...note, what: CLEAN_UP } : note,
    );
    account = await applyAndFollow(tree, edits, [
      ...account,
      ...toAccount(moved.analysis.index.project, labelled),
    ]);
  }
  return account;
}
