import { readdirSync, readFileSync, statSync } from 'node:fs';
import { posix } from 'node:path';
import ts from 'typescript';
import { memoize } from '../collections';
import { decode } from './text-file';

/** What the planner reads: the disk, or a schematic's tree. Paths are absolute, with `/`. */
export interface FileSystem {
  /** What makes one of its paths a path on disk. Absent if it shows no known folder. */
  readonly diskPrefix?: string;
  read(path: string): Buffer | undefined;
  isFile(path: string): boolean;
  list(folder: string): { files: string[]; folders: string[] };
}

export const disk: FileSystem = {
  diskPrefix: '',
  read: (path) => (disk.isFile(path) ? readFileSync(path) : undefined),
  isFile(path) {
    try {
      return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
    } catch {
      // Module resolution tries paths that lead through a file.
      return false;
    }
  },
  list(folder) {
    const entries = readdirSync(folder, { withFileTypes: true });
    return {
      files: entries.filter((entry) => !entry.isDirectory()).map(({ name }) => name),
      folders: entries.filter((entry) => entry.isDirectory()).map(({ name }) => name),
    };
  },
};

/** For as long as no file changes. A schematic's tree is slow to ask. */
export function remembering(base: FileSystem): FileSystem {
  return {
    ...base,
    read: memoize(base.read),
    isFile: memoize(base.isFile),
    list: memoize(base.list),
  };
}

/** Shows a folder of `base` as the root. */
export function below(base: FileSystem, folder: string): FileSystem {
  const prefix = folder.replace(/\/$/, '');
  return {
    diskPrefix: base.diskPrefix === undefined ? undefined : base.diskPrefix + prefix,
    read: (path) => base.read(prefix + path),
    isFile: (path) => base.isFile(prefix + path),
    list: (path) => base.list(prefix + path),
  };
}

/** The new content of each file. That of a deleted file is `undefined`. */
export type Changes = ReadonlyMap<string, Buffer | undefined>;

/** Shows `base` with the changes, later ones included. */
export function withChanges(base: FileSystem, changes: Changes): FileSystem {
  return {
    diskPrefix: base.diskPrefix,
    read: (path) => (changes.has(path) ? changes.get(path) : base.read(path)),
    isFile: (path) => (changes.has(path) ? !!changes.get(path) : base.isFile(path)),
    list(folder) {
      const prefix = posix.join(folder, '/');
      let listed: ReturnType<FileSystem['list']> = { files: [], folders: [] };
      try {
        listed = base.list(folder);
      } catch (error) {
        // The folder may be new.
        if (![...changes.keys()].some((path) => path.startsWith(prefix))) throw error;
      }
      const [files, folders] = [new Set(listed.files), new Set(listed.folders)];
      for (const [path, content] of changes) {
        if (!path.startsWith(prefix)) continue;
        const [name, ...below] = path.slice(prefix.length).split('/');
        if (content) (below.length ? folders : files).add(name);
        else if (!below.length) files.delete(name);
      }
      return { files: [...files], folders: [...folders] };
    },
  };
}

/** Empty if there is no such file. */
export function readText(fileSystem: FileSystem, path: string): string {
  return decode(fileSystem.read(path) ?? Buffer.alloc(0)).text;
}

/** Empty if there is no such file. It may have comments. */
export function readJson<Content extends object>(
  fileSystem: FileSystem,
  path: string,
): Partial<Content> {
  const { config } = ts.parseConfigFileTextToJson(path, readText(fileSystem, path));
  return (config ?? {}) as Partial<Content>;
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
