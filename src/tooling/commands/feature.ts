import type { Rule } from '@angular-devkit/schematics';
import type { FeatureOptions } from '../migrations/feature-target';
import { readJob } from '../migrations/host/job';
import { printFindings } from '../report/summary';
import { toRule } from './checked-command';
import { takeToDone } from './done';
import { takeToStage } from './stages';

export function feature(options: FeatureOptions): Rule {
  return toRule(async (run) => {
    if (options.stage === 'done') return takeToDone(run, options);

    const { key, status } = readJob(run.workspace, options).slice;
    const isSwitching = options.stage === 'switched';
    if (status === 'moved' || (status === 'shadowed' && !isSwitching))
      return ({ logger }) => logger.info(`"${key}" is ${status} already.`);

    const install = await takeToStage(run, [options]);
    return (context) => {
      printFindings(context.logger, run.summary);
      install(context);
      context.logger.info(
        isSwitching
          ? `A SignalStore owns "${key}" now, and classic code reads its mirror. Next: --stage done.`
          : `A SignalStore shadows "${key}" now. Use the app, and if the console shows no mismatch, go on with --stage switched.`,
      );
    };
  });
}
