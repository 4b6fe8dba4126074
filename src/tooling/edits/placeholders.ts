import { type FileRef, pathOf } from './edits';

/** `name` is `*` for a namespace. `from` is a package, or the absolute path of a file. */
export interface Import {
  readonly name: string;
  readonly from: string;
  /** The local name to prefer. */
  readonly as?: string;
  readonly isType?: boolean;
  /** Prefer to import all of `from` under this name. */
  readonly namespace?: string;
}

/** It is an identifier, so that a text with placeholders can still be parsed. */
const PLACEHOLDER = /ɵimport_([\da-f]+)_/g;

/** Stands for an export in the text of an edit. `applyEdits` imports it under a free name. */
export function imported(
  name: string,
  from: FileRef,
  { as, isType, namespace }: Omit<Import, 'name' | 'from'> = {},
): string {
  const wanted: Import = { name, from: pathOf(from), as, isType: isType || undefined, namespace };
  return `ɵimport_${Buffer.from(JSON.stringify(wanted)).toString('hex')}_`;
}

export function findPlaceholders(text: string): { start: number; end: number; wanted: Import }[] {
  return [...text.matchAll(PLACEHOLDER)].map(({ 0: placeholder, 1: hex, index }) => ({
    start: index,
    end: index + placeholder.length,
    wanted: JSON.parse(Buffer.from(hex, 'hex').toString()) as Import,
  }));
}

/** The text with the name of each import in place of its placeholder. */
export function withoutPlaceholders(text: string): string {
  return findPlaceholders(text).reduceRight(
    (named, { start, end, wanted }) =>
      named.slice(0, start) + (wanted.as ?? wanted.name) + named.slice(end),
    text,
  );
}
