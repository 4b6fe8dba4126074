import type { MovedSlice } from '../migrations/cleanup/moved-slice';
import { featureCommand, findRunner } from '../migrations/feature-command';
import { createPlan } from './plan/create-plan';
import type { Plan } from './plan/plan-models';
import { isStaying, type Printer, printSummary, type Summary } from './summary';
import { describeSlice, partOf } from './views/plan-wording';

/** What was rewritten and deleted, what to review, what stays and why, and the next command. */
export function printDoneSummary(printer: Printer, moved: MovedSlice, summary: Summary): void {
  const plan = createPlan(moved.analysis);
  const again = summary.some(isStaying) ? ' Run this again when you have changed what stays.' : '';
  printSummary(printer, summary);
  printer.info(`"${moved.key}": ${describeProgress(plan, moved, summary)}.${again}`);
  printer.info(describeNextStep(plan, moved));
}

function describeProgress(plan: Plan, { apps: [app], key }: MovedSlice, summary: Summary): string {
  const slice = plan.slices.find((one) => one.app === app.name && one.key === key);
  // The slice is in the plan only as long as it has its mirror.
  if (slice) return describeSlice({ ...slice, needsMirror: true });
  return summary.some(({ kind, what }) => kind === 'classic' && what)
    ? 'no longer in the Store, but some of its code is still classic'
    : 'done, and no longer in the Store';
}

/** The first slice in the plan's order that has not moved. */
function describeNextStep(plan: Plan, { index, apps: [app] }: MovedSlice): string {
  const next = partOf(plan, app.name).slices.find(
    ({ status, library }) => status !== 'moved' && !library,
  );
  if (!next) return 'Next, to see what keeps the Store: npx ngrx-store-events-bridge plan';

  const isAmbiguous = plan.slices.some((other) => other.key === next.key && other.app !== app.name);
  return `Next: ${featureCommand(findRunner(index.project), next.key, 'done', isAmbiguous ? app.name : undefined)}`;
}
