import type { Rule } from '@angular-devkit/schematics';
import { BRIDGE } from '../migrations/bridge';
import { removeBridge } from '../migrations/remove/remove-bridge';
import { removePackages } from '../migrations/remove/remove-packages';
import { removeStore } from '../migrations/remove/remove-store';
import { printSummary } from '../report/summary';
import { toRule } from './checked-command';
import { firstFile } from './run';

export interface RemoveOptions {
  /** For the helpers, from the workspace's root. */
  readonly folder?: string;
}

/** Leaves the app with no need for the package. */
export function remove({ folder }: RemoveOptions): Rule {
  return toRule(async (run) => {
    await run.apply((workspace) => removeStore(workspace), firstFile);
    await run.apply((workspace) => removeBridge(workspace, folder));
    await run.apply(removePackages);
    return ({ logger }) => {
      printSummary(logger, run.summary);
      logger.info(`Next: run your tests, and uninstall ${BRIDGE}.`);
    };
  });
}
