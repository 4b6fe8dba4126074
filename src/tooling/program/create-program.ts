import ts from 'typescript';
import { groupBy } from '../collections';
import type { BuildConfig } from './build-config';
import { createCompilerHost } from './compiler-files';
import type { LoadedFile } from './load-file';
import type { Packages } from './packages';
import { isTypeScript } from './source-files';
import { BUNDLER } from './tsconfig';

const DEFAULTS: ts.CompilerOptions = { strict: true, experimentalDecorators: true };

/** One Program over the app, its specs, TypeScript's libs and the installed packages. */
export function createProgram(
  sources: ReadonlyMap<string, LoadedFile>,
  paths: readonly string[],
  config: BuildConfig,
  packages: Packages,
): ts.Program {
  const { files } = packages;
  const [[usual] = []] = [...groupBy(paths, (path) => [config.tsconfigOf(path)])].sort(
    ([, a], [, b]) => b.length - a.length,
  );
  const options: ts.CompilerOptions = {
    target: ts.ScriptTarget.ES2022,
    ...(usual?.options ?? DEFAULTS),
    ...BUNDLER,
    allowJs: true,
    noEmit: true,
    // Test frameworks declare the same globals in different ways, and no analysis needs them.
    types: [],
  };

  function resolve(specifier: string, importer: string): ts.ResolvedModuleFull | undefined {
    const own = sources.get(importer)?.resolutions.get(specifier);
    if (own) return sources.has(own.resolvedFileName) ? own : undefined;

    const module = sources.has(importer)
      ? packages.resolveFor(specifier, importer, config.tsconfigOf(importer))
      : packages.resolve(specifier, importer);
    return module && isTypeScript(module.resolvedFileName) ? module : undefined;
  }

  return ts.createProgram(paths, options, {
    ...createCompilerHost(
      files,
      (path, format) => sources.get(path)?.file ?? packages.sourceFile(path, format),
    ),
    resolveModuleNameLiterals: (literals, importer) =>
      literals.map(({ text }) => ({ resolvedModule: resolve(text, importer) })),
    getModuleResolutionCache: () => packages.resolutionCache,
  });
}
