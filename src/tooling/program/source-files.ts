import { posix } from 'node:path';
import type { FileSystem } from './file-system';

const SKIPPED_FOLDER = /^(\..*|node_modules|dist|out-tsc|coverage|e2e|.*-e2e|cypress)$/;
const TEST_FOLDER = /^(tests?|testing|test(ing)?-(utils|helpers|support)|mocks|__\w+__)$/;
const TEST_FILE = /([./_-](spec|test|testing|cy|e2e|stories|mocks?)|\/test-setup)\.[cm]?tsx?$/;
const SOURCE_FILE = /(?<!\.d)\.[cm]?tsx?$/;
const TEST_LIBRARY =
  /^((@angular\/|@ngrx\/|rxjs|ngrx-store-events-bridge).*\/testing|vitest|@jest\/globals|\w+-marbles)$/;
const LOOP_PROOF = 4;

export interface SourceFiles {
  readonly product: string[];
  /** Tests, their helpers and stories. */
  readonly specs: string[];
  /** Links that lead back to a folder above them. */
  readonly loops: string[];
  readonly unreadable: { readonly path: string; readonly error: unknown }[];
}

export const isSourceFile = (path: string): boolean => SOURCE_FILE.test(path);

/** By its name. Whatever product code imports is product code too. */
export const isProductCode = (path: string): boolean => isSourceFile(path) && !TEST_FILE.test(path);

export const isTestLibrary = (specifier: string): boolean => TEST_LIBRARY.test(specifier);

/**
 * A file in a skipped folder is still read if product code imports it. `knownLoops` come from
 * before a tree was edited: its new files do not show behind a link, which hides the loop.
 */
export function findSourceFiles(
  fileSystem: FileSystem,
  root: string,
  knownLoops: readonly string[] = [],
): SourceFiles {
  const found: SourceFiles = { product: [], specs: [], loops: [], unreadable: [] };

  function walk(folder: string, isForTests: boolean, above: readonly Listed[]): void {
    const { files, folders } = fileSystem.list(folder);
    const listed = { folder, entries: describeEntries({ files, folders }) };
    if (
      knownLoops.includes(folder) ||
      above.some((ancestor) => isLoop(fileSystem, ancestor, listed))
    ) {
      found.loops.push(folder);
      return;
    }

    for (const path of files.map((name) => posix.join(folder, name))) {
      if (!isForTests && isProductCode(path)) found.product.push(path);
      else if (isSourceFile(path)) found.specs.push(path);
    }
    for (const name of folders.filter((name) => !SKIPPED_FOLDER.test(name))) {
      const path = posix.join(folder, name);
      try {
        walk(path, isForTests || TEST_FOLDER.test(name), [...above, listed]);
      } catch (error) {
        found.unreadable.push({ path, error });
      }
    }
  }

  walk(root, false, []);
  found.product.sort();
  found.specs.sort();
  return found;
}

interface Listed {
  readonly folder: string;
  readonly entries: string;
}

function describeEntries({ files, folders }: ReturnType<FileSystem['list']>): string {
  return [...files, ...folders].sort().join('/');
}

/**
 * A schematic's tree follows links and does not tell where they lead. So a loop is known by its
 * effect: the same way down keeps leading to the same entries.
 */
function isLoop(fileSystem: FileSystem, ancestor: Listed, { folder, entries }: Listed): boolean {
  if (ancestor.entries !== entries) return false;
  const further = posix.join(
    folder,
    `${posix.relative(`/${ancestor.folder}`, `/${folder}`)}/`.repeat(LOOP_PROOF),
    '.',
  );
  try {
    return describeEntries(fileSystem.list(further)) === entries;
  } catch {
    return false;
  }
}

/** The closest file with one of these names, in `folder` or above it. */
export function findUp(
  fileSystem: FileSystem,
  folder: string,
  names: readonly string[],
): string | undefined {
  const parent = posix.dirname(folder);
  return (
    names.map((name) => posix.join(folder, name)).find(fileSystem.isFile) ??
    (parent === folder || parent === '.' ? undefined : findUp(fileSystem, parent, names))
  );
}
