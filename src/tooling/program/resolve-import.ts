import { posix } from 'node:path';
import ts from 'typescript';
import { memoize } from '../collections';
import type { FileSystem } from './file-system';
import { decode } from './text-file';
import { readTsconfig } from './tsconfig';

/** Known by name, even in a workspace that maps them to their source. */
const LIBRARY = /^(@ngrx\/|@angular\/|rxjs($|\/)|ngrx-store-events-bridge($|\/))/;
const TSCONFIG_NAMES = ['tsconfig.app.json', 'tsconfig.json', 'tsconfig.base.json'];

export const COMPILER_OPTIONS: ts.CompilerOptions = {
  target: ts.ScriptTarget.Latest,
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  moduleDetection: ts.ModuleDetectionKind.Force,
  experimentalDecorators: true,
  noLib: true,
  noResolve: true,
  types: [],
};

export type ResolveImport = (
  specifier: string,
  fromFile: string,
) => ts.ResolvedModuleFull | undefined;

/** Resolves to TypeScript files outside node_modules, by `tsconfig` or by each file's closest one. */
export function createImportResolver(
  { fileSystem, root, tsconfig }: { fileSystem: FileSystem; root: string; tsconfig?: string },
  onProblem: (path: string, reason: string) => void,
): ResolveImport {
  const isOutsidePackages = (path: string): boolean =>
    !`${path}/`.includes('/node_modules/', root.length - 1);
  const host: ts.ModuleResolutionHost = {
    fileExists: memoize((path: string) => isOutsidePackages(path) && fileSystem.isFile(path)),
    directoryExists: isOutsidePackages,
    readFile(path) {
      const bytes = fileSystem.read(path);
      return bytes && decode(bytes).text;
    },
  };

  const tsconfigFor = memoize((folder: string): string | undefined => {
    const parent = posix.dirname(folder);
    return (
      tsconfig ??
      TSCONFIG_NAMES.map((name) => posix.join(folder, name)).find(fileSystem.isFile) ??
      (parent === folder || parent === '.' ? undefined : tsconfigFor(parent))
    );
  });
  const settingsOf = memoize((path: string | undefined) => {
    const config = path ? readTsconfig(fileSystem, path) : undefined;
    config?.problems.forEach((reason) => onProblem(path ?? '', reason));
    return {
      options: { ...COMPILER_OPTIONS, ...config?.options },
      cache: ts.createModuleResolutionCache(root, (name) => name),
    };
  });

  return (specifier, fromFile) => {
    const { options, cache } = settingsOf(tsconfigFor(posix.dirname(fromFile)));
    if (LIBRARY.test(specifier)) return undefined;
    const { resolvedModule } = ts.resolveModuleName(specifier, fromFile, options, host, cache);
    return /\.[cm]?tsx?$/.test(resolvedModule?.extension ?? '') ? resolvedModule : undefined;
  };
}
