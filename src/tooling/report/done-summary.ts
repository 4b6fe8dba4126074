import type { SchematicContext } from '@angular-devkit/schematics';
import { count, groupBy } from '../collections';
import type { MovedSlice } from '../migrations/cleanup/step';
import { featureCommand, findRunner } from './plan/next-command';
import { type Account, printAccount } from './summary';
import { describeSlice, partOf } from './views/plan-wording';

const DELETED = 'deleted ';

/** What was rewritten and deleted, what to review, what stays and why, and the next command. */
export function printClosingAccount(
  logger: SchematicContext['logger'],
  moved: MovedSlice,
  account: Account,
): void {
  const deletions = account.filter(({ what }) => what?.startsWith(DELETED));
  const counts = [...groupBy(deletions, ({ what = '' }) => [what.slice(DELETED.length)])].map(
    ([what, { length }]) => count(length, what),
  );

  if (counts.length) logger.info(`Deleted: ${counts.join(', ')}.`);
  printAccount(
    logger,
    account.filter((note) => !deletions.includes(note)),
  );

  const isLeft = account.some(({ kind }) => kind === 'classic');
  logger.info(
    `"${moved.key}": ${describeProgress(moved)}.${isLeft ? ' Run this again when you have changed what stays.' : ''}`,
  );
  logger.info(describeNextStep(moved));
}

function describeProgress({ analysis: { plan }, apps: [app], key }: MovedSlice): string {
  const slice = plan.slices.find((one) => one.app === app.name && one.key === key);
  return slice ? describeSlice(slice) : 'done, and no longer in the Store';
}

/** The first slice in the plan's order that has not moved. */
function describeNextStep({ analysis, apps: [app] }: MovedSlice): string {
  const { plan, index } = analysis;
  const next = partOf(plan, app.name).slices.find(
    ({ status, library }) => status !== 'moved' && !library,
  );
  if (!next) return 'Next, to see what keeps the Store: npx ngrx-store-events-bridge plan';

  const isAmbiguous = plan.slices.some((other) => other.key === next.key && other.app !== app.name);
  return `Next: ${featureCommand(findRunner(index.project), next.key, 'done', isAmbiguous ? app.name : undefined)}`;
}
