import { posix } from 'node:path';
import type { FileSystem } from './file-system';

const SKIPPED_FOLDER = /^(\.(?!storybook).*|node_modules)$/;
const OUTPUT_FOLDER = /^(dist|out-tsc|coverage)$/;
const SOURCE_FOLDER = /\/(src|app|lib)\//;
/** Their code is outside the build, may be JavaScript, and may still use the app's. */
const TOOL_FOLDER = /^(\.storybook.*|e2e|.*-e2e|cypress)$/;
const TEST_FOLDER = /^(tests?|testing|test(ing)?-(utils|helpers|support)|mocks|__\w+__)$/;
const TEST_FILE = /([./_-](spec|test|testing|cy|e2e|stories|mocks?)|\/test-setup)\.[cm]?tsx?$/;
const SOURCE_FILE = /(?<!\.d)\.[cm]?tsx?$/;
const TEST_LIBRARY =
  /^((@angular\/|@ngrx\/|rxjs|ngrx-store-events-bridge).*\/testing(\/signals)?|vitest|@jest\/globals|\w+-marbles)$/;
const LOOP_PROOF = 4;

export interface Listing {
  /** Every file, code or not. */
  readonly paths: readonly string[];
  /** Links that lead back to a folder above them. */
  readonly loops: readonly string[];
  readonly unreadable: readonly { readonly path: string; readonly error: unknown }[];
}

export const isSourceFile = (path: string): boolean => SOURCE_FILE.test(path);

export const isTypeScript = (path: string): boolean => /\.[cm]?tsx?$/.test(path);

export const isNamedAsTest = (path: string): boolean => TEST_FILE.test(path);

const foldersOf = (path: string): string[] => path.split('/').slice(0, -1);

export const isForTool = (path: string): boolean =>
  foldersOf(path).some((name) => TOOL_FOLDER.test(name));

/** By its path from the root. Whatever product code imports is product code too. */
export function kindOfFile(path: string): 'product' | 'spec' | undefined {
  const folders = foldersOf(path);
  if (isForTool(path)) return isSourceFile(path) || /\.[cm]?jsx?$/.test(path) ? 'spec' : undefined;
  if (!isSourceFile(path))
    return /\.(spec|test|cy|stories)\.[cm]?jsx?$/.test(path) ? 'spec' : undefined;
  return isNamedAsTest(`/${path}`) || folders.some((name) => TEST_FOLDER.test(name))
    ? 'spec'
    : 'product';
}

export const isTestLibrary = (specifier: string): boolean => TEST_LIBRARY.test(specifier);

/** A file in a skipped folder is still read if other code imports it. */
export function listFiles(fileSystem: FileSystem, root: string): Listing {
  const paths: string[] = [];
  const loops: string[] = [];
  const unreadable: Listing['unreadable'][number][] = [];

  function walk(folder: string, above: readonly Listed[]): void {
    const { files, folders } = fileSystem.list(folder);
    const listed = { folder, entries: describeEntries({ files, folders }) };
    if (above.some((ancestor) => isLoop(fileSystem, ancestor, listed))) {
      loops.push(folder);
      return;
    }
    paths.push(...files.map((name) => posix.join(folder, name)));

    const isInSource = SOURCE_FOLDER.test(`/${folder.slice(root.length)}/`);
    for (const name of folders) {
      if (SKIPPED_FOLDER.test(name) || (OUTPUT_FOLDER.test(name) && !isInSource)) continue;
      const path = posix.join(folder, name);
      try {
        walk(path, [...above, listed]);
      } catch (error) {
        unreadable.push({ path, error });
      }
    }
  }

  walk(root, []);
  return { paths: paths.sort(), loops, unreadable };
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
