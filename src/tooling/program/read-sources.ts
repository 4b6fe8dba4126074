import { posix } from 'node:path';
import ts from 'typescript';
import { append } from '../collections';
import type { BuildConfig } from './build-config';
import { findDeepBarrels, importsFirst, MAX_BARRELS } from './import-chains';
import { importsOf, type LoadedFile, skipFile } from './load-file';
import type { Project, ProjectOptions } from './project';
import {
  isNamedAsTest,
  isSourceFile,
  isTestLibrary,
  isTypeScript,
  kindOfFile,
  type Listing,
} from './source-files';

export interface Sources extends Pick<Project, 'imports' | 'twins'> {
  readonly sources: ReadonlyMap<string, LoadedFile>;
  /** Their paths, each after those that it imports. */
  readonly ordered: readonly string[];
  /** The paths of those that an app or a library is built from. */
  readonly product: ReadonlySet<string>;
}

/** Loads the listed code with all that it imports, and tells product code from the rest. */
export function readSources(
  { root, tsconfig, onProgress }: ProjectOptions,
  config: BuildConfig,
  { paths }: Listing,
  load: (path: string) => LoadedFile,
): Sources {
  const kindOf = (path: string): ReturnType<typeof kindOfFile> =>
    kindOfFile(path.slice(posix.join(root, '/').length));
  const configured = (tsconfig ? config.open(tsconfig).select(paths) : []).filter(
    (path) => isSourceFile(path) && !isNamedAsTest(path) && path.startsWith(posix.join(root, '/')),
  );
  // A base or solution tsconfig lists no files of its own.
  const starts = configured.length
    ? configured
    : paths.filter((path) => kindOf(path) === 'product');
  const others = paths.filter((path) => kindOf(path) === 'spec' || path.endsWith('.d.ts'));

  const twins = new Map<string, string[]>();
  for (const replacements of new Set(starts.flatMap((path) => config.buildOf(path).replacements))) {
    for (const [path, twin] of replacements)
      if (isTypeScript(path) && !twins.get(path)?.includes(twin)) append(twins, path, twin);
  }

  const sources = new Map<string, LoadedFile>();
  const imports = new Map<string, string[]>();
  const ordered = importsFirst([...starts, ...others], (path) => {
    const loaded = load(path);
    const next = [...importsOf(loaded), ...(twins.get(path) ?? [])];
    sources.set(path, loaded);
    imports.set(path, next);
    onProgress?.('Reading', sources.size, Math.max(sources.size, starts.length + others.length));
    return next;
  });
  for (const path of findDeepBarrels(ordered, sources))
    sources.set(
      path,
      skipFile(path, { code: 'too-many-barrels', name: String(MAX_BARRELS) }, '@ngrx/'),
    );

  // A helper of tests may have any name.
  const isForTests = (path: string): boolean =>
    [...(sources.get(path)?.resolutions.keys() ?? [])].some(isTestLibrary);
  // A library's entry point may offer its test helpers too, which makes them no part of an app.
  const isOfferedHelper = (path: string, importer: string): boolean =>
    kindOf(path) === 'spec' &&
    isForTests(path) &&
    !!sources.get(importer)?.file.statements.every(ts.isExportDeclaration);
  const product = importsFirst(
    starts.filter((path) => !isForTests(path)),
    (importer) => (imports.get(importer) ?? []).filter((path) => !isOfferedHelper(path, importer)),
  );
  return {
    sources,
    imports,
    twins,
    product: new Set(product),
    ordered: [...new Set([...product, ...ordered])],
  };
}
