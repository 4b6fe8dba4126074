import { lstatSync, readFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import type { Tree } from '@angular-devkit/schematics';
import { disk, type FileSystem } from './file-system';

export function toFileSystem(tree: Tree): FileSystem {
  const isFile = (path: string): boolean => {
    try {
      return !!tree.get(path);
    } catch {
      // The tree throws for a folder.
      return false;
    }
  };

  const read = (path: string): Buffer | undefined => {
    try {
      return tree.read(path) ?? undefined;
    } catch (error) {
      // Nx says that there is an angular.json, and then may fail to read it.
      if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
      throw error;
    }
  };

  // A tree follows links to folders, which would show their slices twice. `plan` does not.
  const root = findWorkspaceRoot(tree);
  const isLink = (...path: string[]): boolean =>
    !!root && !!lstatSync(join(root, ...path), { throwIfNoEntry: false })?.isSymbolicLink();
  return {
    diskPrefix: root?.replaceAll(sep, '/').replace(/\/$/, ''),
    read,
    isFile,
    list: (folder) => ({
      files: tree.getDir(folder).subfiles,
      folders: tree.getDir(folder).subdirs.filter((name) => !isLink(folder, name)),
    }),
  };
}

/** The folder on disk that the tree shows. A tree does not tell, but the command runs in or below it. */
function findWorkspaceRoot(tree: Tree): string | undefined {
  const manifest = tree.read('/package.json');
  for (let folder = process.cwd(); manifest; folder = dirname(folder)) {
    const path = join(folder, 'package.json');
    if (disk.isFile(path) && nameIn(readFileSync(path)) === nameIn(manifest)) return folder;
    if (folder === dirname(folder)) break;
  }
  return undefined;
}

const nameIn = (manifest: Buffer): string | undefined =>
  /"name"\s*:\s*"(.*?)"/.exec(String(manifest))?.[1];
