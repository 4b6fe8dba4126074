import { posix } from 'node:path';
import ts from 'typescript';
import { groupBy } from '../collections';
import type { CompilerFiles } from './compiler-files';
import { type FileSystem, readText } from './file-system';

/** The file cannot be read, a file that it extends is missing, or they extend in a circle. */
const BROKEN_CHAIN = [5083, 6053, 18000];

/** How Angular's builders resolve modules. */
export const BUNDLER: ts.CompilerOptions = {
  module: ts.ModuleKind.Preserve,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
};

export interface Tsconfig {
  readonly path: string;
  /** The paths in them are the workspace's. */
  readonly options: ts.CompilerOptions;
  readonly problems: readonly string[];
  /** Which of the paths its `files`, `include` and `exclude` take. */
  select(paths: readonly string[]): string[];
}

export function readTsconfig(fileSystem: FileSystem, path: string): Tsconfig {
  const readFile = (name: string): string | undefined =>
    fileSystem.isFile(name) ? readText(fileSystem, name) : undefined;
  const { config, error } = ts.readConfigFile(path, readFile);
  const parse = (readDirectory: ts.ParseConfigHost['readDirectory']): ts.ParsedCommandLine =>
    ts.parseJsonConfigFileContent(
      config ?? {},
      { readFile, readDirectory, fileExists: fileSystem.isFile, useCaseSensitiveFileNames: true },
      posix.dirname(path),
      undefined,
      path,
    );
  const { options, errors } = parse(() => []);

  return {
    path,
    options,
    select: (paths) => parse(readDirectoryOf(paths)).fileNames,
    problems: [
      ...(error ? [error] : []),
      ...errors.filter(({ code }) => code < 2000 || BROKEN_CHAIN.includes(code)),
    ].map(({ messageText }) =>
      ts.flattenDiagnosticMessageText(messageText, ' ').replaceAll(`${posix.dirname(path)}/`, ''),
    ),
  };
}

/** TypeScript's public `readDirectory` reads only the disk, so this uses the matcher behind it. */
function readDirectoryOf(paths: readonly string[]): ts.ParseConfigHost['readDirectory'] {
  const { matchFiles } = ts as unknown as { matchFiles(...args: unknown[]): string[] };
  const files = groupBy(paths, (path) => [posix.dirname(path)]);
  const allFolders = new Set(files.keys());
  for (const folder of allFolders) allFolders.add(posix.dirname(folder));
  const folders = groupBy(allFolders, (one) =>
    one === posix.dirname(one) ? [] : [posix.dirname(one)],
  );

  const namesIn = (entries: typeof files, folder: string): string[] =>
    entries.get(folder)?.map((path) => posix.basename(path)) ?? [];
  const entriesOf = (folder: string): object => ({
    files: namesIn(files, folder),
    directories: namesIn(folders, folder),
  });
  return (root, extensions, excludes, includes, depth) =>
    matchFiles(
      root,
      extensions,
      excludes,
      includes,
      true,
      '/',
      depth,
      entriesOf,
      (path: string) => path,
    );
}

/** The options with the compiler's own paths, and with Angular's among them, as its compiler takes them. */
export function readCompilerOptions(files: CompilerFiles, path: string): ts.CompilerOptions {
  const host = { ...files, readDirectory: (): string[] => [] };
  const source = ts.readJsonConfigFile(path, files.readFile);
  const { options } = ts.parseJsonSourceFileConfigFileContent(
    source,
    host,
    posix.dirname(path),
    undefined,
    path,
  );
  const angularOptions = [path, ...(source.extendedSourceFiles ?? [])]
    .map(
      (one) =>
        ts.readConfigFile(one, files.readFile).config?.angularCompilerOptions as
          ts.CompilerOptions | undefined,
    )
    .reduceRight<ts.CompilerOptions>((all, own) => ({ ...all, ...own }), {});
  // A test runner ignores such a pair, with which TypeScript would resolve no import.
  const { module = 0, moduleResolution } = options;
  const isForNode =
    moduleResolution === ts.ModuleResolutionKind.Node16 ||
    moduleResolution === ts.ModuleResolutionKind.NodeNext;
  const isMismatch =
    isForNode && (module < ts.ModuleKind.Node16 || module > ts.ModuleKind.NodeNext);
  return { ...options, ...(isMismatch && BUNDLER), ...angularOptions };
}
