import { posix, sep } from 'node:path';
import ts from 'typescript';
import { memoize } from '../collections';
import { type FileSystem, readText } from './file-system';

const LIB_FOLDER = posix.dirname(ts.getDefaultLibFilePath({}).replaceAll(sep, '/'));

/** The files as the workspace's own compiler sees them: at their paths on disk, with packages and libs. */
export interface CompilerFiles extends Omit<ts.ModuleResolutionHost, keyof Disk>, Disk {
  readonly useCaseSensitiveFileNames: true;
  getDirectories(path: string): string[];
  toCompilerPath(path: string): string;
  /** Absent for a file that does not come through the workspace's file system. */
  toWorkspacePath(path: string): string | undefined;
}

type Disk = Required<Pick<ts.ModuleResolutionHost, 'fileExists' | 'directoryExists' | 'realpath'>>;

const DISK: Disk = { ...ts.sys, realpath: (path) => ts.sys.realpath?.(path) ?? path };

/** `disk` may be earlier files, which remember what they have found in the packages. */
export function createCompilerFiles(fileSystem: FileSystem, disk: Disk = DISK): CompilerFiles {
  const { diskPrefix } = fileSystem;
  const prefix = diskPrefix ?? '';

  // Only the disk tells where a link leads, and pnpm links every package.
  function toWorkspacePath(path: string): string | undefined {
    const isOnDisk =
      diskPrefix === undefined
        ? path.startsWith(LIB_FOLDER)
        : (!!prefix && !path.startsWith(`${prefix}/`)) || isInPackages(path.slice(prefix.length));
    return isOnDisk ? undefined : path.slice(prefix.length);
  }

  function from<Result>(
    inWorkspace: (path: string) => Result,
    onDisk: (path: string) => Result,
  ): (path: string) => Result {
    return (path) => {
      const own = toWorkspacePath(path);
      return own === undefined ? onDisk(path) : inWorkspace(own);
    };
  }

  function foldersIn(path: string): string[] {
    try {
      return fileSystem.list(path).folders;
    } catch {
      return [];
    }
  }

  return {
    useCaseSensitiveFileNames: true,
    toCompilerPath: (path) => prefix + path,
    toWorkspacePath,
    fileExists: memoize(from(fileSystem.isFile, disk.fileExists)),
    readFile: from(
      (path) => (fileSystem.isFile(path) ? readText(fileSystem, path) : undefined),
      ts.sys.readFile,
    ),
    directoryExists: memoize(from(() => true, disk.directoryExists)),
    getDirectories: from(foldersIn, ts.sys.getDirectories),
    realpath: memoize(from((path) => prefix + path, disk.realpath)),
  };
}

export const isInPackages = (path: string): boolean => /\/node_modules(\/|$)/.test(path);

/** A host for a Program that is never emitted. */
export function createCompilerHost(
  files: CompilerFiles,
  getSourceFile: ts.CompilerHost['getSourceFile'],
): ts.CompilerHost {
  return {
    ...files,
    getSourceFile,
    getDefaultLibLocation: () => LIB_FOLDER,
    getDefaultLibFileName: (options) => posix.join(LIB_FOLDER, ts.getDefaultLibFileName(options)),
    getCurrentDirectory: () => files.toCompilerPath('/'),
    getCanonicalFileName: (name) => name,
    useCaseSensitiveFileNames: () => true,
    getNewLine: () => '\n',
    writeFile: () => undefined,
    jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
  };
}
