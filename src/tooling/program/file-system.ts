import { readdirSync, readFileSync, statSync } from 'node:fs';

/** What the planner reads: the disk, or a schematic's tree. Paths are absolute, with `/`. */
export interface FileSystem {
  read(path: string): Buffer | undefined;
  isFile(path: string): boolean;
  list(folder: string): { files: string[]; folders: string[] };
}

export const disk: FileSystem = {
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
