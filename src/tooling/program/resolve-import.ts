import ts from 'typescript';
import { memoize } from '../collections';
import type { BuildConfig } from './build-config';
import { isInPackages } from './compiler-files';
import { type FileSystem, readText } from './file-system';
import { isLibrary } from './packages';
import { BUNDLER, type Tsconfig } from './tsconfig';

export type ResolveImport = (
  specifier: string,
  fromFile: string,
) => ts.ResolvedModuleFull | undefined;

/** Resolves to the files of the workspace, by the tsconfig of the importing file. */
export function createImportResolver(
  fileSystem: FileSystem,
  config: BuildConfig,
  root = '/',
): ResolveImport {
  const isOutsidePackages = (path: string): boolean => !isInPackages(path.slice(root.length - 1));
  const host: ts.ModuleResolutionHost = {
    fileExists: memoize((path: string) => isOutsidePackages(path) && fileSystem.isFile(path)),
    directoryExists: isOutsidePackages,
    readFile: (path) => readText(fileSystem, path),
  };
  const settingsOf = memoize((tsconfig: Tsconfig | undefined) => ({
    options: { ...tsconfig?.options, ...BUNDLER, resolveJsonModule: true },
    cache: ts.createModuleResolutionCache(root, (name) => name),
  }));

  return (specifier, fromFile) => {
    const { options, cache } = settingsOf(config.tsconfigOf(fromFile));
    if (isLibrary(specifier)) return undefined;
    return ts.resolveModuleName(specifier, fromFile, options, host, cache).resolvedModule;
  };
}
