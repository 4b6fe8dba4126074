import type { SchematicContext } from '@angular-devkit/schematics';
import { count, groupBy } from '../../collections';
import { findRemaining } from '../../plan/remaining';
import { describeRemaining } from '../../report/wording';
import type { FeatureOptions } from '../feature-target';
import { type Account, printAccount } from '../rewrite/account';
import type { MovedSlice } from './step';

const DELETED = 'deleted ';

/** What was rewritten and deleted, what to review, what stays and why, and the next command. */
export function printClosingAccount(
  logger: SchematicContext['logger'],
  moved: MovedSlice,
  { app }: FeatureOptions,
  account: Account,
): void {
  const deletions = account.filter(({ what }) => what?.startsWith(DELETED));
  const counts = [...groupBy(deletions, ({ what = '' }) => [what.slice(DELETED.length)])].map(
    ([what, { length }]) => count(length, what),
  );
  const commandFor = (key: string): string =>
    `ng generate ngrx-store-events-bridge:feature ${quoteForShell(key)} --stage done${app ? ` --app ${quoteForShell(app)}` : ''}`;

  if (counts.length) logger.info(`Deleted: ${counts.join(', ')}.`);
  printAccount(
    logger,
    account.filter((note) => !deletions.includes(note)),
  );
  logger.info(`"${moved.key}": ${describeProgress(moved)}.`);

  const next = findNextSlice(moved);
  const isLeft = account.some(({ kind }) => kind === 'classic');
  if (isLeft) logger.info(`When you have changed any of that: ${commandFor(moved.key)}`);
  if (next) logger.info(`Next: ${commandFor(next)}`);
  else logger.info('Next, to see what keeps the Store: npx ngrx-store-events-bridge plan');
}

function describeProgress({ slice, apps: [app] }: MovedSlice): string {
  return slice ? describeRemaining(findRemaining(app, slice)) : 'done, and no longer in the Store';
}

/** The first in the plan's order that has not moved, or else one whose cases are still hosted. */
function findNextSlice({ analysis: { plan }, apps: [app], key }: MovedSlice): string | undefined {
  return (
    plan.order.find((step) => step.app === app.name && step.key !== key)?.key ??
    app.slices.find((slice) => slice.stage === 'hosted' && slice.key !== key)?.key
  );
}

function quoteForShell(word: string): string {
  return /^[\w./@-]+$/.test(word) ? word : JSON.stringify(word);
}
