import { Refusal } from '../reason';
import type { Summary } from '../report/summary';
import { UserError } from '../user-error';
import { ChangeCheck } from './change-check';
import { toFault } from './checked-command';
import { migrateAll } from './migrate';
import { Run } from './run';
import type { WorkspaceState } from './workspace-state';

class WouldChange extends Error {}

/** What `migrate` would say, if it would change nothing. It stops at the first change, and writes none. */
export async function tryMigrate(start: WorkspaceState): Promise<Summary | undefined> {
  const check = new ChangeCheck(start);
  // The move of a slice is taken on trust, which spares the compiler on an app that has not begun.
  const hasAllMoved = start
    .toWorkspace()
    .analysis.apps.every(({ slices }) => slices.every(({ status }) => status === 'moved'));
  const run = new Run(start, (next) => (hasAllMoved ? toFault(check.findNew(next)) : undefined), {
    onChange() {
      throw new WouldChange();
    },
  });

  try {
    await migrateAll(run, {});
    return run.summary;
  } catch (error) {
    if (error instanceof WouldChange || error instanceof Refusal || error instanceof UserError)
      return undefined;
    throw error;
  }
}
