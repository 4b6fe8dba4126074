import { posix } from 'node:path';
import ts from 'typescript';
import { memoize } from '../collections';
import { UserError } from '../user-error';
import type { FileSystem } from './file-system';
import {
  findDeepBarrels,
  importsFirst,
  importsOf,
  type LoadedFile,
  MAX_BARRELS,
} from './import-chains';
import type { Location, Unresolved } from './location';
import { createSourceFile, mayUseNgrx, parseFile } from './parse-file';
import { COMPILER_OPTIONS, createImportResolver } from './resolve-import';
import { findSourceFiles, isProductCode, isSourceFile, isTestLibrary } from './source-files';
import { decode, type TextFile } from './text-file';
import { readTsconfig } from './tsconfig';

export interface ProjectOptions {
  readonly fileSystem: FileSystem;
  readonly root: string;
  readonly tsconfig?: string;
  /** An earlier load of the same folder. Files whose text is the same are not parsed again. */
  readonly previous?: Project;
  /** If given, all other files of `previous` are not even read again. */
  readonly changedFiles?: ReadonlySet<string>;
  readonly onProgress?: (step: string, done: number, total: number) => void;
}

/** The app's own code, parsed and bound. Nothing in node_modules is read. */
export interface Project extends ProjectOptions {
  readonly checker: ts.TypeChecker;
  readonly files: readonly ts.SourceFile[];
  /** For each file name, the files that it imports, lazily too. */
  readonly imports: ReadonlyMap<string, readonly string[]>;
  /** Faults in files and tsconfigs. */
  readonly problems: readonly Unresolved[];
  /** Those of the problems that may hide NgRx code. */
  readonly unread: readonly { readonly node: ts.SourceFile; readonly reason: string }[];
  /** The paths of tests, their helpers and stories, which are no part of the program. */
  readonly specFiles: readonly string[];
  /** The links that lead back to a folder above them. */
  readonly loops: readonly string[];
  locate(node: ts.Node): Location;
  sourceFile(path: string): ts.SourceFile | undefined;
  /** The TypeScript file of the workspace that an import in `fromFile` names. */
  resolveImport(specifier: string, fromFile: string): string | undefined;
}

const loadedFiles = new WeakMap<ts.SourceFile, LoadedFile>();

export function loadProject({ previous, changedFiles, ...options }: ProjectOptions): Project {
  const { fileSystem, root, tsconfig, onProgress } = options;
  const relative = memoize((path: string) => posix.relative(`/${root}`, `/${path}`));
  const imports = new Map<string, string[]>();
  const problems: Unresolved[] = [];
  const unread: Project['unread'][number][] = [];
  const sources = new Map<string, LoadedFile>();
  const skipped = new Set<string>();
  const mayHaveChanged = (path: string): boolean => changedFiles?.has(path) ?? true;
  const isStillThere = memoize((path: string) => !mayHaveChanged(path) || fileSystem.isFile(path));
  const resolve = createImportResolver(options, addProblem);
  const resolveImport: Project['resolveImport'] = (specifier, fromFile) =>
    resolve(specifier, fromFile)?.resolvedFileName;

  function addProblem(path: string, reason: string): void {
    problems.push({ file: relative(path), line: 1, code: '', reason });
  }

  function skip(path: string, reason: string, mayHideNgrx = true): LoadedFile {
    const file = createSourceFile(path, 'export {};');
    skipped.add(path);
    addProblem(path, reason);
    if (mayHideNgrx) unread.push({ node: file, reason });
    return { file, resolutions: new Map() };
  }

  function read(path: string): LoadedFile {
    const untouched = mayHaveChanged(path) ? undefined : findEarlier(path);
    if (untouched) return untouched;

    let file: TextFile | undefined;
    try {
      const bytes = fileSystem.read(path);
      file = bytes && decode(bytes);
    } catch (error) {
      return skip(path, describeFailure(error));
    }
    if (!file) return skip(path, 'is no file, or a link that leads nowhere', false);

    if (file.isGuessed && file.text.includes('\0'))
      return skip(path, 'is no text, so it was skipped', false);
    if (file.isGuessed)
      addProblem(
        path,
        'is not valid UTF-8, so names with accents may be misread. Save it as UTF-8',
      );
    const earlier = findEarlier(path);
    if (earlier?.file.text === file.text) return earlier;

    const parsed = parseFile(path, file.text);
    if (typeof parsed === 'string') return skip(path, parsed, mayUseNgrx(file.text));
    const resolutions = new Map(parsed.specifiers.map((name) => [name, resolve(name, path)]));
    const loaded = { file: parsed.file, resolutions };
    // A file with a problem is read again, so that the problem is reported again.
    if (!file.isGuessed) loadedFiles.set(parsed.file, loaded);
    return loaded;
  }

  function findEarlier(path: string): LoadedFile | undefined {
    const file = previous?.sourceFile(path);
    const known = file && loadedFiles.get(file);
    return known && importsOf(known).every(isStillThere) ? known : undefined;
  }

  const found = findSourceFiles(fileSystem, root, previous?.loops);
  found.loops.forEach((path) =>
    addProblem(path, 'is a link to a folder above it, so it was skipped'),
  );
  found.unreadable.forEach(({ path, error }) => skip(path, describeFailure(error)));
  const configured = tsconfig ? listConfiguredFiles(options, tsconfig) : [];
  // A base or solution tsconfig lists no files of its own.
  const rootNames = configured.length ? configured : found.product;

  const everything = importsFirst(rootNames, (path) => {
    const loaded = read(path);
    sources.set(path, loaded);
    imports.set(path, importsOf(loaded));
    onProgress?.('Reading', sources.size, Math.max(sources.size, rootNames.length));
    return importsOf(loaded);
  });
  // A helper of tests may have any name.
  const isForTests = (path: string): boolean =>
    [...(sources.get(path)?.resolutions.keys() ?? [])].some(isTestLibrary);
  // A library's entry point may offer its test helpers too, which makes them no part of an app.
  const namedAsTests = new Set(found.specs);
  const isOfferedHelper = (path: string, importer: string): boolean =>
    namedAsTests.has(path) &&
    isForTests(path) &&
    !!sources.get(importer)?.file.statements.every(ts.isExportDeclaration);
  const paths = importsFirst(
    rootNames.filter((path) => !isForTests(path)),
    (importer) => (imports.get(importer) ?? []).filter((path) => !isOfferedHelper(path, importer)),
  );
  const inProduct = new Set(paths);
  for (const path of findDeepBarrels(paths, sources))
    sources.set(
      path,
      skip(
        path,
        `ends a chain of more than ${MAX_BARRELS} files with "export *", so it was skipped. Shorten the chain`,
      ),
    );

  const program = ts.createProgram(paths, COMPILER_OPTIONS, {
    getSourceFile: (path) => sources.get(path)?.file,
    fileExists: (path) => sources.has(path),
    readFile: () => undefined,
    resolveModuleNameLiterals: (literals, file) =>
      literals.map(({ text }) => ({ resolvedModule: sources.get(file)?.resolutions.get(text) })),
    getDefaultLibFileName: () => '',
    getCurrentDirectory: () => root,
    getCanonicalFileName: (name) => name,
    useCaseSensitiveFileNames: () => true,
    getNewLine: () => '\n',
    writeFile: () => undefined,
  });
  const files = program
    .getSourceFiles()
    .filter(
      ({ fileName }) => isSourceFile(fileName) && inProduct.has(fileName) && !skipped.has(fileName),
    );
  const locateAt = (file: ts.SourceFile, position: number): Location => ({
    file: relative(file.fileName),
    line: file.getLineAndCharacterOfPosition(position).line + 1,
  });

  for (const file of files) {
    for (const { start, messageText } of program.getSyntacticDiagnostics(file).slice(0, 1)) {
      const reason = `syntax error, so parts of the file may be missed: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`;
      problems.push({ ...locateAt(file, start), code: '', reason });
      if (mayUseNgrx(file.text)) unread.push({ node: file, reason });
    }
  }

  return {
    ...options,
    checker: program.getTypeChecker(),
    files,
    imports,
    problems,
    unread,
    loops: found.loops,
    specFiles: [...new Set([...found.specs, ...everything.filter(isSourceFile)])].filter(
      (path) => !inProduct.has(path),
    ),
    sourceFile: (path) =>
      inProduct.has(path) && !skipped.has(path) ? sources.get(path)?.file : undefined,
    resolveImport,
    locate: (node) => locateAt(node.getSourceFile(), node.getStart()),
  };
}

function describeFailure(error: unknown): string {
  const { code, message } = error as NodeJS.ErrnoException;
  return `cannot be read: ${code ?? message}`;
}

function listConfiguredFiles({ fileSystem, root }: ProjectOptions, tsconfig: string): string[] {
  if (!fileSystem.isFile(tsconfig)) {
    throw new UserError(
      `There is no file ${tsconfig}. Give --tsconfig the path of a tsconfig, or leave it out.`,
    );
  }
  return readTsconfig(fileSystem, tsconfig, true).fileNames.filter(
    (path) => isProductCode(path) && path.startsWith(posix.join(root, '/')),
  );
}
