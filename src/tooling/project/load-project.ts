import { posix } from 'node:path';
import ts from 'typescript';
import { memoize } from '../collections';
import { UserError } from '../user-error';
import type { FileSystem } from './file-system';
import type { Location, Unresolved } from './location';
import { createSourceFile, type ParsedFile, parseFile } from './parse-file';
import { COMPILER_OPTIONS, createImportResolver } from './resolve-import';
import { findSourceFiles, isProductCode } from './source-files';
import { decode, type TextFile } from './text-file';
import { readTsconfig } from './tsconfig';

const MAY_USE_NGRX = /@ngrx\/|store\$?\s*\.\s*(select|dispatch|pipe)/i;

export interface ProjectOptions {
  readonly fileSystem: FileSystem;
  readonly root: string;
  readonly tsconfig?: string;
  /** An earlier load of the same folder. Files whose text is the same are not parsed again. */
  readonly previous?: Project;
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
  /** The paths of tests, their helpers and stories, which are not parsed. */
  readonly specFiles: readonly string[];
  locate(node: ts.Node): Location;
  sourceFile(path: string): ts.SourceFile | undefined;
  /** The TypeScript file of the workspace that an import in `fromFile` names. */
  resolveImport(specifier: string, fromFile: string): string | undefined;
}

export function loadProject({ previous, ...options }: ProjectOptions): Project {
  const { fileSystem, root, tsconfig, onProgress } = options;
  const relative = memoize((path: string) => posix.relative(`/${root}`, `/${path}`));
  const imports = new Map<string, string[]>();
  const problems: Unresolved[] = [];
  const unread: Project['unread'][number][] = [];
  /** A skipped file is there but empty, so that what is imported from it is unknown. */
  const sources = new Map<string, ts.SourceFile>();
  const skipped = new Set<string>();
  const resolve = createImportResolver(options, addProblem);
  const resolveImport: Project['resolveImport'] = (specifier, fromFile) =>
    resolve(specifier, fromFile)?.resolvedFileName;

  function addProblem(path: string, reason: string): void {
    problems.push({ file: relative(path), line: 1, code: '', reason });
  }

  function skip(path: string, reason: string, mayUseNgrx = true): ParsedFile {
    const file = createSourceFile(path, 'export {};');
    skipped.add(path);
    addProblem(path, reason);
    if (mayUseNgrx) unread.push({ node: file, reason });
    return { file, specifiers: [] };
  }

  function read(path: string): ParsedFile {
    let file: TextFile | undefined;
    try {
      const bytes = fileSystem.read(path);
      file = bytes && decode(bytes);
    } catch (error) {
      return skip(path, describeFailure(error));
    }
    if (!file) return skip(path, 'is no file, or a link that leads nowhere', false);

    const parsed = parseFile(path, file.text, previous?.sourceFile(path));
    if (typeof parsed === 'string') return skip(path, parsed, MAY_USE_NGRX.test(file.text));
    if (file.isGuessed)
      addProblem(
        path,
        'is not valid UTF-8, so names with accents may be misread. Save it as UTF-8',
      );
    return parsed;
  }

  const found = findSourceFiles(fileSystem, root);
  found.loops.forEach((path) =>
    addProblem(path, 'is a link to a folder above it, so it was skipped'),
  );
  found.unreadable.forEach(({ path, error }) => skip(path, describeFailure(error)));
  const configured = tsconfig ? listConfiguredFiles(options, tsconfig) : [];
  // A base or solution tsconfig lists no files of its own.
  const rootNames = configured.length ? configured : found.product;

  const paths = importsFirst(rootNames, (path) => {
    const { file, specifiers } = read(path);
    const imported = specifiers.flatMap((specifier) => resolveImport(specifier, path) ?? []);
    sources.set(path, file);
    imports.set(path, imported);
    onProgress?.('Reading', sources.size, Math.max(sources.size, rootNames.length));
    return imported;
  });

  const program = ts.createProgram(paths, COMPILER_OPTIONS, {
    getSourceFile: (path) => sources.get(path),
    fileExists: (path) => sources.has(path),
    readFile: () => undefined,
    resolveModuleNameLiterals: (literals, file) =>
      literals.map(({ text }) => ({ resolvedModule: resolve(text, file) })),
    getDefaultLibFileName: () => '',
    getCurrentDirectory: () => root,
    getCanonicalFileName: (name) => name,
    useCaseSensitiveFileNames: () => true,
    getNewLine: () => '\n',
    writeFile: () => undefined,
  });
  const files = program
    .getSourceFiles()
    .filter(({ fileName }) => isProductCode(fileName) && !skipped.has(fileName));
  const locateAt = (file: ts.SourceFile, position: number): Location => ({
    file: relative(file.fileName),
    line: file.getLineAndCharacterOfPosition(position).line + 1,
  });

  for (const file of files) {
    for (const { start, messageText } of program.getSyntacticDiagnostics(file).slice(0, 1)) {
      const reason = `syntax error, so parts of the file may be missed: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`;
      problems.push({ ...locateAt(file, start), code: '', reason });
      if (MAY_USE_NGRX.test(file.text)) unread.push({ node: file, reason });
    }
  }

  return {
    ...options,
    checker: program.getTypeChecker(),
    files,
    imports,
    problems,
    unread,
    specFiles: found.specs,
    sourceFile: (path) => (skipped.has(path) ? undefined : sources.get(path)),
    resolveImport,
    locate: (node) => locateAt(node.getSourceFile(), node.getStart()),
  };
}

/** All files that `start` leads to. TypeScript finds them by recursion, which a long chain overflows. */
function importsFirst(start: readonly string[], importsOf: (path: string) => string[]): string[] {
  const seen = new Set<string>();
  const ordered: string[] = [];
  const stack = [...start].reverse().map((path) => ({ path, isExpanded: false }));

  for (let entry = stack.pop(); entry; entry = stack.pop()) {
    const { path, isExpanded } = entry;
    if (isExpanded) ordered.push(path);
    if (seen.has(path)) continue;
    seen.add(path);
    stack.push({ path, isExpanded: true });
    for (const imported of [...importsOf(path)].reverse())
      stack.push({ path: imported, isExpanded: false });
  }
  return ordered;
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
