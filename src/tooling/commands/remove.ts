import type { Rule } from '@angular-devkit/schematics';
import { BRIDGE } from '../migrations/bridge';
import { removePackages } from '../migrations/leave/remove-packages';
import { removeBridge } from '../migrations/remove/remove-bridge';
import { printMigrateSummary } from '../report/migrate-summary';
import { toRule } from './checked-command';
import { leaveStore } from './leave-store';

export interface RemoveOptions {
  /** For the helpers, from the workspace's root. */
  readonly folder?: string;
}

/** Leaves the app with no need for the package. */
export function remove({ folder }: RemoveOptions): Rule {
  return toRule(async (run) => {
    await leaveStore(run, run.workspace);
    await run.apply((workspace) => removeBridge(workspace, folder));
    await run.apply(removePackages);
    return ({ logger }) => {
      printMigrateSummary(logger, run.summary);
      logger.info(`Next: run your tests, and uninstall ${BRIDGE}.`);
    };
  });
}
