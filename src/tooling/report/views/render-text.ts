import { count, groupBy } from '../../collections';
import { at } from '../../program/location';
import type { Hazard, Plan } from '../plan/plan-models';
import { describeStoreCauses } from '../store-causes';
import {
  describeProgress,
  describeSlice,
  describeTotals,
  hazardsOf,
  nextSliceOf,
  partOf,
  type RankedSlice,
} from './plan-wording';

const MAX_UNRESOLVED = 15;

export function renderText(plan: Plan): string {
  const shown = new Set<string>();
  const notes = hazardsOf(plan, 'note');
  return toText([
    describeTotals(plan),
    ...plan.apps.flatMap((app) => renderApp(plan, app, shown)),
    ...section('What keeps the Store', describeStoreCauses(plan.keepsStore ?? [])),
    ...(plan.next ? ['', `All at once: ${plan.next}`] : []),
    ...renderHazards('Faults', hazardsOf(plan, 'fault')),
    ...renderHazards('Hazards', hazardsOf(plan, 'warning')),
    ...renderUnresolved(plan),
    '',
    `For every place${notes.length ? ` and ${count(notes.length, 'note')}` : ''}, add --html plan.html or --json.`,
  ]);
}

/** What `--check` prints. */
export function renderCheck(plan: Plan): string {
  const faults = hazardsOf(plan, 'fault');
  const caveat = plan.unresolved.length
    ? ` ${count(plan.unresolved.length, 'place')} could not be followed; run without --check for the list.`
    : '';
  return toText([
    `Found ${faults.length ? count(faults.length, 'fault') : 'no faults'} in ${count(plan.totals.files, 'file')}.${caveat}`,
    ...renderHazards('Faults', faults),
  ]);
}

/** `shown` holds the slices that an earlier app has listed. */
function renderApp(plan: Plan, app: string, shown: Set<string>): string[] {
  const part = partOf(plan, app);
  const idOf = (slice: RankedSlice): string => `${at(slice)} ${slice.key}`;
  const slices = part.slices.filter((slice) => !shown.has(idOf(slice)));
  const repeated = part.slices.length - slices.length;
  const next = nextSliceOf({ ...part, slices });
  const details = (slice: RankedSlice): string[] =>
    [describeSlice(slice), ...(slice.next ? [slice.next] : [])].map((line) => `    ${line}`);
  slices.forEach((slice) => shown.add(idOf(slice)));

  return [
    '',
    `${plan.apps.length > 1 ? `App ${app}` : 'Progress'}: ${describeProgress(part)}${repeated ? ` (${repeated} listed above)` : ''}`,
    ...(next ? [`Next: ${next.next}`] : []),
    ...section(
      'Suggested order, least entangled first',
      slices
        .filter(({ reason }) => reason)
        .flatMap((slice, i) => [
          `${`${i + 1}.`.padStart(3)} ${slice.key}: ${slice.reason}`,
          ...details(slice),
        ]),
    ),
    ...section('Moved', [
      ...slices
        .filter(({ status }) => status === 'moved')
        .flatMap((slice) => [slice.key, ...details(slice)]),
      ...part.done.map(({ name }) => `${name}: done`),
    ]),
    ...section(
      'Nothing to move',
      slices
        .filter(({ library }) => library)
        .map((slice) => `${slice.key}: ${describeSlice(slice)}`),
    ),
    ...section(
      'Links that nothing names',
      [...groupBy(part.unneededLinks, ({ reason }) => [reason])].flatMap(([reason, links]) => [
        `For each, ${reason}:`,
        ...[...groupBy(links, (link) => [at(link)])].map(
          ([place, here]) => `  ${place}  ${here.map(({ type }) => `"${type}"`).join(', ')}`,
        ),
      ]),
    ),
  ];
}

function renderHazards(title: string, hazards: readonly Hazard[]): string[] {
  return section(
    `${title} (${hazards.length})`,
    hazards.flatMap((hazard) => [`${at(hazard)}  ${hazard.kind}`, `  ${hazard.message}`]),
  );
}

function renderUnresolved({ unresolved }: Plan): string[] {
  // A fault of a whole file has no code, and is never left off.
  const hidden = new Set(unresolved.filter(({ code }) => code).slice(MAX_UNRESOLVED));
  return section(`Unresolved (${unresolved.length})`, [
    ...unresolved
      .filter((gap) => !hidden.has(gap))
      .map((gap) => `${at(gap)}  ${gap.reason}${gap.code && `: ${gap.code}`}`),
    ...(hidden.size ? [`… and ${hidden.size} more`] : []),
  ]);
}

function section(title: string, lines: readonly string[]): string[] {
  return lines.length ? ['', title, ...lines.map((line) => `  ${line}`)] : [];
}

/** Names from the code must not drive the terminal. */
function toText(lines: readonly string[]): string {
  return lines.map((line) => line.replace(/\p{Cc}/gu, '?')).join('\n');
}
