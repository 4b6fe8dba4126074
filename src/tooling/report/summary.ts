import type { SchematicContext } from '@angular-devkit/schematics';
import type ts from 'typescript';
import { count, groupBy, uniqueBy } from '../collections';
import type { Project } from '../program/load-project';
import type { Location } from '../program/location';
import { at } from './views/plan-wording';

/** What a part has to say about one place. */
export interface Note<Place = ts.Node | Location> {
  readonly kind: 'rewritten' | 'review' | 'classic';
  readonly place: Place;
  /** A singular noun to count by, such as `case` or `effect`. */
  readonly what?: string;
  /** One sentence: the cause, and then the way out. Equal reasons are listed together. */
  readonly reason?: string;
}

/** All that a command did and left. */
export type Account = readonly Note<Location>[];

type Place = Note['place'];

export function rewritten(place: Place, what: string): Note {
  return { kind: 'rewritten', place, what };
}

export function review(place: Place, reason: string): Note {
  return { kind: 'review', place, reason };
}

export function staysClassic(place: Place, reason: string, what?: string): Note {
  return { kind: 'classic', place, reason, what };
}

export function toAccount(project: Project, notes: readonly Note[]): Account {
  return notes.map((note) => ({
    ...note,
    place: 'kind' in note.place ? project.locate(note.place) : note.place,
  }));
}

export function printAccount(logger: SchematicContext['logger'], account: Account): void {
  const ofKind = (kind: Note['kind']): Account => account.filter((note) => note.kind === kind);
  const counts = [...groupBy(ofKind('rewritten'), ({ what }) => (what ? [what] : []))].map(
    ([what, { length }]) =>
      what.endsWith('ch') && length > 1 ? count(length, `${what}e`) : count(length, what),
  );

  logger.info(counts.length ? `Rewritten: ${counts.join(', ')}.` : 'Nothing was rewritten.');
  if (ofKind('review').length) logger.warn(listByReason('To review:', ofKind('review')));
  if (ofKind('classic').length) logger.info(listByReason('Stays classic:', ofKind('classic')));
}

function listByReason(title: string, notes: Account): string {
  const lines = [...groupBy(notes, ({ reason }) => [reason])].flatMap(([reason, group]) => [
    `  ${reason}`,
    ...uniqueBy(group, ({ place }) => at(place)).map(({ place }) => `    ${at(place)}`),
  ]);
  return [title, ...lines].join('\n');
}
