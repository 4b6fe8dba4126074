import { posix } from 'node:path';
import ts from 'typescript';
import { UserError } from '../user-error';
import type { FileSystem } from './file-system';
import type { Location, Unresolved } from './location';
import { findSourceFiles, findUp, isProductCode } from './source-files';
import { decode } from './text-file';
import { readTsconfig, type Tsconfig } from './tsconfig';

/** Known by name, even in a workspace that maps them to their source. */
const LIBRARY = /^(@ngrx\/|@angular\/|rxjs($|\/)|ngrx-store-events-bridge($|\/))/;
const TSCONFIG_NAMES = ['tsconfig.app.json', 'tsconfig.json', 'tsconfig.base.json'];
const OPTIONS: ts.CompilerOptions = {
  target: ts.ScriptTarget.Latest,
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  moduleDetection: ts.ModuleDetectionKind.Force,
  experimentalDecorators: true,
  noLib: true,
  types: [],
};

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
  /** The paths of the unit tests, which are not parsed. */
  readonly specFiles: readonly string[];
  locate(node: ts.Node): Location;
  sourceFile(path: string): ts.SourceFile | undefined;
  /** The TypeScript file of the workspace that an import in `fromFile` names. */
  resolveImport(specifier: string, fromFile: string): string | undefined;
}

export function loadProject({ previous, ...options }: ProjectOptions): Project {
  const { fileSystem, root, tsconfig, onProgress } = options;
  const relative = (path: string): string => posix.relative(`/${root}`, `/${path}`);
  const imports = new Map<string, string[]>();
  const problems: Unresolved[] = [];
  const resolvers = new Map<
    string | undefined,
    { options: ts.CompilerOptions; cache: ts.ModuleResolutionCache }
  >();
  const found = findSourceFiles(fileSystem, root);
  const configured = tsconfig ? listConfiguredFiles(options, tsconfig) : [];
  // A base or solution tsconfig lists no files of its own.
  const rootNames = configured.length ? configured : found.product;
  let parsedCount = 0;

  function addProblem(path: string, reason: string): void {
    problems.push({ file: relative(path), line: 1, code: '', reason });
  }

  function resolverFor(file: string): NonNullable<ReturnType<typeof resolvers.get>> {
    const path = tsconfig ?? findUp(fileSystem, posix.dirname(file), TSCONFIG_NAMES);
    let resolver = resolvers.get(path);
    if (!resolver) {
      const config: Tsconfig | undefined = path ? readTsconfig(fileSystem, path) : undefined;
      config?.problems.forEach((reason) => addProblem(path ?? '', reason));
      resolver = {
        options: { ...OPTIONS, ...config?.options },
        cache: ts.createModuleResolutionCache(root, (name) => name),
      };
      resolvers.set(path, resolver);
    }
    return resolver;
  }

  function readFile(path: string): string | undefined {
    try {
      const bytes = fileSystem.read(path);
      const file = bytes && decode(bytes);
      if (file?.isGuessed)
        addProblem(
          path,
          'is not valid UTF-8, so names with accents may be misread. Save it as UTF-8',
        );
      return file?.text;
    } catch (error) {
      addProblem(path, `cannot be read: ${(error as NodeJS.ErrnoException).code}`);
      return undefined;
    }
  }

  function resolve(specifier: string, file: string): ts.ResolvedModuleFull | undefined {
    if (LIBRARY.test(specifier)) return undefined;
    const { options, cache } = resolverFor(file);
    const { resolvedModule } = ts.resolveModuleName(specifier, file, options, host, cache);
    return /\.[cm]?tsx?$/.test(resolvedModule?.extension ?? '') ? resolvedModule : undefined;
  }

  const host: ts.CompilerHost = {
    readFile,
    fileExists: (path) =>
      !path.includes('/node_modules/', root.length - 1) && fileSystem.isFile(path),
    getSourceFile(path, languageVersion) {
      onProgress?.('Reading', ++parsedCount, Math.max(parsedCount, rootNames.length));
      const text = readFile(path);
      if (text === undefined) return undefined;
      const known = previous?.sourceFile(path);
      return known?.text === text ? known : ts.createSourceFile(path, text, languageVersion, true);
    },
    resolveModuleNameLiterals(literals, file) {
      const results = literals.map(({ text }) => ({ resolvedModule: resolve(text, file) }));
      imports.set(
        file,
        results.flatMap(({ resolvedModule }) => resolvedModule?.resolvedFileName ?? []),
      );
      return results;
    },
    jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
    getDefaultLibFileName: () => '',
    getCurrentDirectory: () => root,
    getCanonicalFileName: (name) => name,
    useCaseSensitiveFileNames: () => true,
    getNewLine: () => '\n',
    writeFile: () => undefined,
  };

  const program = ts.createProgram(rootNames, OPTIONS, host);
  const files = program.getSourceFiles().filter(({ fileName }) => isProductCode(fileName));
  const locateAt = (file: ts.SourceFile, position: number): Location => ({
    file: relative(file.fileName),
    line: file.getLineAndCharacterOfPosition(position).line + 1,
  });

  for (const file of files) {
    for (const { start, messageText } of program.getSyntacticDiagnostics(file).slice(0, 1)) {
      const reason = `syntax error, so parts of the file may be missed: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`;
      problems.push({ ...locateAt(file, start), code: '', reason });
    }
  }

  return {
    ...options,
    checker: program.getTypeChecker(),
    files,
    imports,
    problems,
    specFiles: found.specs,
    sourceFile: (path) => program.getSourceFile(path),
    resolveImport: (specifier, fromFile) => resolve(specifier, fromFile)?.resolvedFileName,
    locate: (node) => locateAt(node.getSourceFile(), node.getStart()),
  };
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
