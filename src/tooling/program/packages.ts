import { createRequire } from 'node:module';
import { posix } from 'node:path';
import ts from 'typescript';
import { memoize, remember } from '../collections';
import { type CompilerFiles, createCompilerFiles } from './compiler-files';
import type { FileSystem } from './file-system';
import { BUNDLER, type Tsconfig } from './tsconfig';

/** Known by name, even in a workspace that maps them to their source. */
export const isLibrary = (specifier: string): boolean =>
  /^(@ngrx\/|@angular\/|rxjs($|\/)|ngrx-store-events-bridge($|\/))/.test(specifier);

/** Every Program of the process shares these, for as long as their text is the same. */
const parsed = new Map<string, ts.SourceFile>();
const packageFiles = new WeakSet<ts.SourceFile>();

/** Whether it lies in a package or in one of TypeScript's libs. */
export const isFromPackage = (node: ts.Node): boolean => packageFiles.has(node.getSourceFile());

/** The installed packages and TypeScript's libs, which no command changes. */
export class Packages {
  readonly files: CompilerFiles;
  readonly resolutionCache: ts.ModuleResolutionCache;
  private readonly resolved = new Map<string, ts.ResolvedModuleFull | undefined>();
  private readonly textOf = memoize((path: string) => this.files.readFile(path));

  constructor(fileSystem: FileSystem) {
    this.files = createCompilerFiles(fileSystem);
    this.resolutionCache = ts.createModuleResolutionCache('/', (name) => name);
  }

  /** `importer` is a path of the compiler. */
  resolve(specifier: string, importer: string): ts.ResolvedModuleFull | undefined {
    return remember(
      this.resolved,
      `${posix.dirname(importer)} ${specifier}`,
      () =>
        ts.resolveModuleName(specifier, importer, BUNDLER, this.files, this.resolutionCache)
          .resolvedModule ??
        // An older workspace reaches past a package's `exports`.
        ts.nodeModuleNameResolver(specifier, importer, {}, this.files).resolvedModule,
    );
  }

  /** For a file of the workspace, whose tsconfig may map a library to its source. */
  resolveFor(
    specifier: string,
    importer: string,
    tsconfig?: Tsconfig,
  ): ts.ResolvedModuleFull | undefined {
    const { toCompilerPath } = this.files;
    const { paths, baseUrl, pathsBasePath } = tsconfig?.options ?? {};
    if (!paths || !isLibrary(specifier)) return this.resolve(specifier, toCompilerPath(importer));

    const options = {
      ...BUNDLER,
      paths,
      pathsBasePath: toCompilerPath(String(baseUrl ?? pathsBasePath)),
    };
    return remember(
      this.resolved,
      `${tsconfig?.path} ${specifier}`,
      () =>
        ts.resolveModuleName(specifier, toCompilerPath(importer), options, this.files)
          .resolvedModule,
    );
  }

  sourceFile(
    path: string,
    options: ts.CreateSourceFileOptions | ts.ScriptTarget,
  ): ts.SourceFile | undefined {
    const text = this.textOf(path);
    if (text === undefined) return undefined;

    const key = `${typeof options === 'object' && options.impliedNodeFormat} ${path}`;
    const known = parsed.get(key);
    const file = known?.text === text ? known : ts.createSourceFile(path, text, options);
    parsed.set(key, file);
    packageFiles.add(file);
    return file;
  }
}

/** A module of the workspace's own installation, or else one from beside this package. */
export function requireInstalled<Module>(
  { diskPrefix }: FileSystem,
  name: string,
): Module | undefined {
  for (const from of [...(diskPrefix ? [`${diskPrefix}/package.json`] : []), __filename]) {
    try {
      return createRequire(from)(name) as Module;
    } catch {
      // It is not installed there.
    }
  }
  return undefined;
}
