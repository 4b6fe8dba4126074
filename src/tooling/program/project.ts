import type ts from 'typescript';
import type { BuildConfig } from './build-config';
import type { FileSystem } from './file-system';
import type { Gap, Location } from './location';
import type { Packages } from './packages';

export interface ProjectOptions {
  readonly fileSystem: FileSystem;
  readonly root: string;
  readonly tsconfig?: string;
  /** No code outside the workspace imports its libraries. */
  readonly hasPrivateLibraries?: boolean;
  readonly onProgress?: (step: string, done: number, total: number) => void;
}

/** The workspace's code, in one Program with TypeScript's libs and the installed packages. */
export interface Project extends ProjectOptions {
  readonly checker: ts.TypeChecker;
  readonly config: BuildConfig;
  readonly packages: Packages;
  /** Every file, code or not. */
  readonly paths: readonly string[];
  /** The code of the apps and libraries. */
  readonly files: readonly ts.SourceFile[];
  /** The code outside their builds: specs, their helpers, stories and end-to-end tests. */
  readonly specs: readonly ts.SourceFile[];
  /** For each path, the files that it imports, lazily too, and those that replace it. */
  readonly imports: ReadonlyMap<string, readonly string[]>;
  /** For each file that `fileReplacements` swaps, the files that take its place. */
  readonly twins: ReadonlyMap<string, readonly string[]>;
  /** Faults in files and tsconfigs. */
  readonly problems: readonly Gap[];
  /** The files that were skipped or have a syntax error. They may use whatever their text names. */
  readonly brokenFiles: readonly BrokenFile[];
  readonly unresolvedImports: readonly UnresolvedImport[];
  /** A path from the root. */
  relative(path: string): string;
  locate(node: ts.Node): Location;
  isSpec(node: ts.Node): boolean;
  /** One of `files`. */
  sourceFile(path: string): ts.SourceFile | undefined;
  /** The TypeScript file of the workspace that an import in `fromFile` names. */
  resolveImport(specifier: string, fromFile: string): string | undefined;
  /** The strings in other files that name this one as a module. */
  specifiersOf(file: ts.SourceFile): readonly ts.StringLiteralLike[];
  /** These paths, and the files that import them, however indirectly. */
  dependentsOf(paths: Iterable<string>): Set<string>;
  /** The project after a change to these paths. No other file is read or parsed again. */
  update(fileSystem: FileSystem, changed: ReadonlySet<string>): Project;
}

export interface BrokenFile extends Gap {
  readonly text: string;
}

/** An import that leads neither to a file nor to a package. What it names may be the app's. */
export interface UnresolvedImport extends Gap {
  readonly node: ts.StringLiteralLike;
}
