import { toRule } from '../tooling/commands/checked-command';
import { type RewriteOptions, rewriteParts } from '../tooling/commands/rewrite';
import { describeReason } from '../tooling/report/describe-reason';
import { printSummary, type Summary } from '../tooling/report/summary';
import { generate, type Sources } from './generated-app';

/** Runs `rewrite`, and gives its summary with each reason in words. */
export async function rewritePart(sources: Sources, options: RewriteOptions) {
  let summary: Summary = [];
  const { files } = await generate(
    sources,
    toRule(async (run) => {
      await run.repeat(() => rewriteParts(run, options));
      summary = run.summary;
      return ({ logger }) => printSummary(logger, summary);
    }),
  );
  return {
    files,
    summary: summary.map((entry) => ({
      ...entry,
      reason: entry.reason && describeReason(entry.reason),
    })),
  };
}
