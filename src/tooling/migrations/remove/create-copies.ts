import { posix } from 'node:path';
import { closureOf } from '../../collections';
import { createFile, type Edit, imported } from '../../edits';
import { findSourcesByExport, readWithImports } from './copy-sources';
import { HELPERS } from './helpers';

const QUEUE_FOLDER = 'event-queue';

/** The app's own copies of the exports that outlive the Store. */
export interface Copies {
  has(name: string): boolean;
  /** The text that names an export's copy, for an edit. */
  use(name: string): string;
  /** Writes the copies that have been used. */
  create(): Edit[];
}

/** `findFolder` is called only if a copy is needed. */
export function createCopies(findFolder: () => string): Copies {
  const sources = findSourcesByExport();
  const helpers = new Map(
    HELPERS.flatMap((helper) => helper.exports.map((name) => [name, helper])),
  );
  const used = new Set<string>();
  let folder: string | undefined;
  const place = (...path: string[]): string => posix.join((folder ??= findFolder()), ...path);

  return {
    has: (name) => helpers.has(name) || sources.has(name),

    use(name) {
      const helper = helpers.get(name);
      closureOf([name], (one) => helpers.get(one)?.needs ?? []).forEach((need) => used.add(need));
      return imported(
        name,
        helper ? place(helper.path) : place(QUEUE_FOLDER, sources.get(name) ?? ''),
      );
    },

    create() {
      const own = new Set([...used].flatMap((name) => helpers.get(name) ?? []));
      const paths = [...used].flatMap((name) =>
        helpers.has(name) ? [] : (sources.get(name) ?? []),
      );
      return [
        ...[...own].map(({ path, text }) => createFile(place(path), text)),
        ...[...readWithImports(paths)].map(([path, text]) =>
          createFile(place(QUEUE_FOLDER, path), text),
        ),
      ];
    },
  };
}
