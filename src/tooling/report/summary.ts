import { count, groupBy, uniqueBy } from '../collections';
import type { Note } from '../migrations/notes';
import { at, compareLocations, type Location } from '../program/location';
import type { Project } from '../program/project';
import type { Reason } from '../reason';
import {
  describeReason,
  type LocatedReason,
  locateReason,
  pointerOf,
  toUnresolved,
  wordingOf,
} from './describe-reason';

const MAX_UNREAD = 10;

/** A note whose places are lines, so that it outlives the syntax trees of its step. */
export interface Entry {
  readonly kind: Note['kind'];
  readonly place: Location;
  readonly what?: string;
  readonly reason?: LocatedReason;
}

/** All that a command did and left. */
export type Summary = readonly Entry[];

export interface Printer {
  info(text: string): void;
  warn(text: string): void;
}

export function toEntries({ locate }: Project, notes: readonly Note[]): Entry[] {
  return notes.map((note) => ({
    ...note,
    place: locate(note.place),
    reason: 'reason' in note ? locateReason(note.reason, locate) : undefined,
  }));
}

/** Of what stays, each cause names at most `maxFiles`. */
export function printSummary(printer: Printer, summary: Summary, maxFiles?: number): void {
  const [deleted, rewritten] = [countOf(summary, 'deleted'), countOf(summary, 'rewritten')];
  if (deleted) printer.info(`Deleted: ${deleted}.`);
  printer.info(rewritten ? `Rewritten: ${rewritten}.` : 'Nothing was rewritten.');
  printFindings(printer, summary, maxFiles);
}

/** What to review, and what stays. */
export function printFindings(printer: Printer, summary: Summary, maxFiles?: number): void {
  const toReview = listByCause(summary.filter(({ kind }) => kind === 'review'));
  const staying = listByCause(summary.filter(isStaying), maxFiles);
  if (toReview.length) printer.warn(['To review:', ...toReview].join('\n'));
  if (staying.length) printer.info(['Stays classic:', ...staying].join('\n'));
}

export const isStaying = ({ kind }: Entry): boolean => kind === 'classic' || kind === 'keeps';

function countOf(summary: Summary, kind: Entry['kind']): string {
  const entries = summary.filter((entry) => entry.kind === kind);
  return [...groupBy(entries, ({ what = '' }) => [what])]
    .map(([what, own]) => {
      // Several steps may edit one spec.
      const { length } = what === 'spec' ? uniqueBy(own, ({ place }) => place.file) : own;
      return count(length, /(ch|ss)$/.test(what) && length > 1 ? `${what}e` : what);
    })
    .join(', ');
}

/** The cause that holds most comes first. */
function listByCause(entries: Summary, maxFiles = Infinity): string[] {
  const shorten = (lines: string[]): string[] =>
    lines.length > maxFiles
      ? [...lines.slice(0, maxFiles), `    … and ${lines.length - maxFiles} more`]
      : lines;
  return [...groupBy(entries, (entry) => [describeCause(entry)])]
    .map(([cause, own]) => ({ cause, own: oneForEachPlace(own) }))
    .sort((a, b) => b.own.length - a.own.length)
    .flatMap(({ cause, own }) =>
      // `plan` lists all the places that keep something.
      own[0].kind === 'keeps' && own.length > 1
        ? [`  ${cause} The first of ${own.length} places:`, ...listByFile([own[0]])]
        : [`  ${cause}`, ...shorten(listByFile(own))],
    );
}

function describeCause({ kind, what, reason }: Entry): string {
  const text = reason ? wordingOf(reason) : '';
  return kind === 'keeps' ? `Keeps ${what}: ${text.replace(/\.?$/, '.')}` : text;
}

function oneForEachPlace(entries: Summary): Entry[] {
  return uniqueBy(entries, ({ place }) => at(place)).sort((a, b) =>
    compareLocations(a.place, b.place),
  );
}

function listByFile(entries: Summary): string[] {
  const seeAlso = ({ reason }: Entry): string => {
    const pointer = reason && pointerOf(reason);
    return pointer ? `, see ${pointer}` : '';
  };
  return [...groupBy(entries, (entry) => [entry.place.file + seeAlso(entry)]).values()].map(
    (own) =>
      `    ${own[0].place.file}:${own.map(({ place }) => place.line).join(', ')}${seeAlso(own[0])}`,
  );
}

/** What a command could not read or check. */
export function printCaveats(
  printer: Printer,
  project: Project,
  unchecked: Reason | undefined,
): void {
  const { brokenFiles, unresolvedImports, locate } = project;
  const unread = [...brokenFiles, ...unresolvedImports].map((gap) => toUnresolved(project, gap));
  const lines = unread.slice(0, MAX_UNREAD).map((gap) => `  ${at(gap)}  ${gap.reason}`);
  const rest = unread.length > MAX_UNREAD ? [`  … and ${unread.length - MAX_UNREAD} more`] : [];
  if (lines.length) printer.warn(['Could not be read:', ...lines, ...rest].join('\n'));
  if (unchecked) printer.warn(describeReason(locateReason(unchecked, locate)));
}
