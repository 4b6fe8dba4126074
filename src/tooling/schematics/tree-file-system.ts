import type { Tree } from '@angular-devkit/schematics';
import type { FileSystem } from '../project/file-system';

export function toFileSystem(tree: Tree): FileSystem {
  return {
    read: (path) => tree.read(path) ?? undefined,
    isFile(path) {
      try {
        return !!tree.get(path);
      } catch {
        // The tree throws for a folder.
        return false;
      }
    },
    list: (folder) => ({
      files: tree.getDir(folder).subfiles,
      folders: tree.getDir(folder).subdirs,
    }),
  };
}
