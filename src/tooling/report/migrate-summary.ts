import { describeStoreCauses, listStoreCauses } from './store-causes';
import { isStaying, type Printer, printSummary, type Summary } from './summary';

/** What `migrate` or `remove` did, and what keeps the Store. The mirrors and links only follow from that. */
export function printMigrateSummary(printer: Printer, summary: Summary): void {
  const causes = listStoreCauses(summary);
  const isShown = (entry: Summary[number]): boolean =>
    isStaying(entry)
      ? entry.kind === 'classic' && !causes.length
      : // A later round has rewritten such a dispatch, unless the Store stays.
        causes.length > 0 || entry.reason?.code !== 'handler-emits-unlinked';
  printSummary(printer, summary.filter(isShown), 3);
  if (!causes.length) return;

  printer.info(
    ['What keeps the Store:', ...describeStoreCauses(causes).map((line) => `  ${line}`)].join('\n'),
  );
  printer.info('For every place: npx ngrx-store-events-bridge plan --html plan.html');
}
