import { posix } from 'node:path';
import ts from 'typescript';
import { closureOf, groupBy, lazyObject, memoize } from '../collections';
import type { Reason } from '../reason';
import { UserError } from '../user-error';
import { BuildConfig } from './build-config';
import { createProgram } from './create-program';
import { importsOf, type LoadedFile, loadFile, skipUnreadable } from './load-file';
import { type Gap, locateIn } from './location';
import { Packages } from './packages';
import { createSourceFile } from './parse-file';
import type { BrokenFile, Project, ProjectOptions } from './project';
import { readSources } from './read-sources';
import { createImportResolver } from './resolve-import';
import { isTypeScript, listFiles, type Listing } from './source-files';
import { findUnresolvedImports } from './unresolved-imports';

/** What one state of a project hands to the next. */
interface Workspace {
  readonly config: BuildConfig;
  readonly packages: Packages;
  readonly listing: Listing;
  /** The files that are known not to have changed. */
  readonly loaded: ReadonlyMap<string, LoadedFile>;
}

export function loadProject(options: ProjectOptions): Project {
  const { fileSystem, root, tsconfig } = options;
  if (tsconfig && !fileSystem.isFile(tsconfig)) {
    throw new UserError(
      `There is no file ${tsconfig}. Give --tsconfig the path of a tsconfig, or leave it out.`,
    );
  }
  return createProject(options, {
    config: new BuildConfig(fileSystem, tsconfig),
    packages: new Packages(fileSystem),
    listing: listFiles(fileSystem, root),
    loaded: new Map(),
  });
}

function createProject(options: ProjectOptions, workspace: Workspace): Project {
  const { fileSystem, root } = options;
  const { config, packages, listing } = workspace;
  const relative = memoize((path: string) => posix.relative(`/${root}`, `/${path}`));
  const resolve = createImportResolver(fileSystem, config, root);
  const { sources, imports, twins, product, ordered } = readSources(
    options,
    config,
    listing,
    (path) => workspace.loaded.get(path) ?? loadFile(fileSystem, resolve, path),
  );

  const program = createProgram(sources, ordered, config, packages);
  const loaded = ordered.map((path) => sources.get(path) as LoadedFile);
  const parsed = loaded.filter(
    ({ file, skippedText }) => skippedText === undefined && !file.isDeclarationFile,
  );
  const filesWhere = (isProduct: boolean): ts.SourceFile[] =>
    parsed.map(({ file }) => file).filter(({ fileName }) => product.has(fileName) === isProduct);
  const unreadable = listing.unreadable.map(({ path, error }) => skipUnreadable(path, error));
  const importers = groupBy(imports.keys(), (path) => imports.get(path) ?? []);
  const isInProduct = ({ node }: Gap): boolean => !project.specs.includes(node.getSourceFile());

  const lazy = lazyObject({
    brokenFiles: () =>
      [...unreadable, ...loaded].flatMap((one) => describeBroken(program, one) ?? []),
    unresolvedImports: () => findUnresolvedImports(project, parsed),
  });

  const project: Project = {
    ...options,
    checker: program.getTypeChecker(),
    config,
    packages,
    paths: listing.paths,
    files: filesWhere(true),
    specs: filesWhere(false),
    imports,
    twins,
    get brokenFiles() {
      return lazy.brokenFiles;
    },
    get unresolvedImports() {
      return lazy.unresolvedImports;
    },
    get problems() {
      const atFile = (path: string, reason: Reason): Gap => ({
        node: createSourceFile(path, ''),
        reason,
      });
      return [
        ...listing.loops.map((path) => atFile(path, 'folder-loop')),
        ...config
          .tsconfigs()
          .flatMap(({ path, problems }) =>
            problems.map((name) => atFile(path, { code: 'bad-tsconfig', name })),
          ),
        ...parsed.flatMap(({ file, problem }) => (problem ? { node: file, reason: problem } : [])),
        ...lazy.brokenFiles,
        ...lazy.unresolvedImports.filter(isInProduct),
      ];
    },
    relative,
    locate: (node) => locateIn(node, relative),
    isSpec: (node) => !product.has(node.getSourceFile().fileName),
    sourceFile(path) {
      const source = product.has(path) ? sources.get(path) : undefined;
      return source?.skippedText === undefined ? source?.file : undefined;
    },
    resolveImport(specifier, fromFile) {
      const known = sources.get(fromFile)?.resolutions;
      const module = known?.has(specifier) ? known.get(specifier) : resolve(specifier, fromFile);
      return module && isTypeScript(module.resolvedFileName) ? module.resolvedFileName : undefined;
    },
    specifiersOf: ({ fileName }) =>
      (importers.get(fileName) ?? []).flatMap((path) => {
        const { specifiers, resolutions } = sources.get(path) as LoadedFile;
        return specifiers.filter(
          ({ text }) => resolutions.get(text)?.resolvedFileName === fileName,
        );
      }),
    dependentsOf: (paths) => closureOf(paths, (path) => importers.get(path) ?? []),
    update(next, changed) {
      const gone = new Set([...changed].filter((path) => !next.isFile(path)));
      const paths = [...new Set([...listing.paths, ...changed])].filter((path) => !gone.has(path));
      const isCurrent = ([path, source]: [string, LoadedFile]): boolean =>
        !changed.has(path) && !importsOf(source).some((one) => gone.has(one));
      return createProject(
        { ...options, fileSystem: next },
        {
          config,
          packages,
          listing: { ...listing, paths: paths.sort() },
          loaded: new Map([...sources].filter(isCurrent)),
        },
      );
    },
  };
  return project;
}

/** Conflict markers are a syntax error too. */
function describeBroken(
  program: ts.Program,
  { file, problem, skippedText }: LoadedFile,
): BrokenFile | undefined {
  if (problem && skippedText !== undefined)
    return { node: file, reason: problem, text: skippedText };

  const [error] = program.getSyntacticDiagnostics(file);
  if (!error) return undefined;
  const name = ts.flattenDiagnosticMessageText(error.messageText, ' ');
  return {
    node: nodeAt(file, error.start),
    reason: { code: 'syntax-error', name },
    text: file.text,
  };
}

/** The innermost node that ends after `position`. */
function nodeAt(node: ts.Node, position: number): ts.Node {
  const child = ts.forEachChild(node, (one) => (one.end > position ? one : undefined));
  return child ? nodeAt(child, position) : node;
}
