import { count, groupBy, uniqueBy } from '../collections';
import { at, compareLocations, type Location } from '../program/location';
import { type LocatedReason, wordingOf, wordingPartsOf } from './describe-reason';
import type { StoreCause } from './plan/plan-models';
import type { Entry, Summary } from './summary';

export const THE_STORE = 'the Store';

/** They say no more than that a file names a classic package. `migrate` has tried each. */
const GENERAL = [
  'store-is-used',
  'effects-are-used',
  'router-store-is-used',
  'devtools-are-used',
  'bridge-is-used',
  'store-has-reducers',
  'store-has-known-meta-reducer',
];
/** Classic code that needs no Store. */
const HARMLESS = [
  'used-by-specs-only',
  'exported-by-library',
  'helper-has-no-copy',
  'spec-has-real-store',
];

const isGeneral = ({ reason }: Entry): boolean => GENERAL.includes(reason?.code ?? '');

export const isHarmless = ({ kind, reason }: Entry): boolean =>
  kind === 'classic' && HARMLESS.includes(reason?.code ?? '');

/** The cause that frees most comes first. With `command`, that is the way out of what it can rewrite. */
export function listStoreCauses(summary: Summary, command?: string): StoreCause[] {
  const needs = summary.filter(({ kind, what }) => kind === 'keeps' && what === THE_STORE);
  if (!needs.length) return [];
  const classic = summary.filter((entry) => entry.kind === 'classic' && !isHarmless(entry));
  const byFile = groupBy(
    [...classic, ...(command ? [] : needs.filter((one) => !isGeneral(one)))],
    ({ place }) => [place.file],
  );

  function rootOf(entry: Entry, depth = 0): Entry {
    const { place, reason } = entry;
    const others = (near?: Location): Entry[] =>
      byFile.get(near?.file ?? '')?.filter((one) => one !== entry) ?? [];
    const atCause = others(reason?.cause);
    const waitsFor = isGeneral(entry)
      ? [...others(place), ...atCause].find(({ kind }) => kind === 'classic')
      : (atCause.find((one) => one.place.line === reason?.cause?.line) ??
        atCause.find(({ kind }) => kind === 'keeps'));
    return waitsFor && depth < 10 ? rootOf(waitsFor, depth + 1) : entry;
  }

  const all = uniqueBy(
    [...classic, ...needs],
    (entry) => `${at(entry.place)} ${entry.reason?.code}`,
  );
  const placesOf = (entries: Summary): Location[] =>
    uniqueBy(
      entries.map(({ place }) => place),
      at,
    ).sort(compareLocations);
  const frees = ({ places, waiting }: StoreCause): number => places.length + waiting.length;
  const byCause = groupBy(all, (entry) => {
    const { reason } = rootOf(entry);
    return reason ? [wordingOf(reason)] : [];
  });

  return [...byCause.values()]
    .map((entries): StoreCause => {
      const root = rootOf(entries[0]);
      const [cause, wayOut] = wordingPartsOf(root.reason as LocatedReason);
      return {
        cause,
        wayOut: command && isGeneral(root) ? `Run: ${command}` : wayOut,
        places: placesOf(entries.map((entry) => rootOf(entry))),
        waiting: placesOf(entries.filter((entry) => rootOf(entry) !== entry)),
      };
    })
    .sort((a, b) => frees(b) - frees(a) || a.cause.localeCompare(b.cause));
}

const MAX_CAUSES = 6;
const MAX_PLACES = 2;

/** At most a screen. */
export function describeStoreCauses(causes: readonly StoreCause[]): string[] {
  const lines = causes.slice(0, MAX_CAUSES).flatMap(({ cause, wayOut = '', places, waiting }) => [
    `${cause} ${wayOut}`.trim() +
      (waiting.length ? ` That frees ${count(waiting.length, 'more place')}.` : ''),
    ...places.slice(0, MAX_PLACES).map((place, position) => {
      const rest = position === MAX_PLACES - 1 ? places.length - MAX_PLACES : 0;
      return `  ${at(place)}${rest ? `, and ${rest} more` : ''}`;
    }),
  ]);
  const rest = causes.length - MAX_CAUSES;
  return rest > 0 ? [...lines, `… and ${count(rest, 'more cause')}`] : lines;
}
