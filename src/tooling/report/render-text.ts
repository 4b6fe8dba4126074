import type { Plan } from '../plan/plan-models';
import { at, describeProgress, describeSlice, describeTotals, partOf } from './wording';

const MAX_UNRESOLVED = 15;

export function renderText(plan: Plan): string {
  const unresolved = plan.unresolved.map(
    (gap) => `${at(gap)}  ${gap.reason}${gap.code && `: ${gap.code}`}`,
  );
  const hiddenCount = unresolved.length - MAX_UNRESOLVED;
  const lines = [
    describeTotals(plan),
    ...plan.apps.flatMap((app) => renderApp(plan, app)),
    ...section(`Unresolved (${unresolved.length})`, [
      ...unresolved.slice(0, MAX_UNRESOLVED),
      ...(hiddenCount > 0 ? [`… and ${hiddenCount} more`] : []),
    ]),
    '',
    'For every detail, add --html plan.html or --json.',
  ];
  // Names from the code must not drive the terminal.
  return lines.map((line) => line.replace(/\p{Cc}/gu, '?')).join('\n');
}

function renderApp(plan: Plan, app: string): string[] {
  const { slices, hazards, unneededLinks } = partOf(plan, app);
  const width = Math.max(...slices.map(({ key }) => key.length));
  const toMove = slices.filter(({ reason }) => reason);

  return [
    '',
    `${plan.apps.length > 1 ? `App ${app}` : 'Progress'}: ${describeProgress(slices)}`,
    ...section(
      'Suggested order, least entangled first',
      toMove.flatMap((slice, i) => [
        `${`${i + 1}.`.padStart(3)} ${slice.key.padEnd(width)}  ${slice.reason}`,
        `${' '.repeat(width + 6)}${describeSlice(slice)}`,
      ]),
    ),
    ...section(
      'Nothing left to move',
      slices
        .slice(toMove.length)
        .map((slice) => `${slice.key.padEnd(width)}  ${describeSlice(slice)}`),
    ),
    ...section(
      `Hazards (${hazards.length})`,
      hazards.flatMap((hazard) => [`${at(hazard)}  ${hazard.kind}`, `  ${hazard.message}`]),
    ),
    ...section(
      'Links that nothing needs',
      unneededLinks.map((link) => `${at(link)}  "${link.type}": ${link.reason}`),
    ),
  ];
}

function section(title: string, lines: readonly string[]): string[] {
  return lines.length ? ['', title, ...lines.map((line) => `  ${line}`)] : [];
}
