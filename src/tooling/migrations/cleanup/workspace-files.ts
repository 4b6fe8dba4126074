import { posix } from 'node:path';
import ts from 'typescript';
import { groupBy } from '../../collections';
import type { FileSystem } from '../../program/file-system';
import type { Project } from '../../program/load-project';
import { findSourceFiles } from '../../program/source-files';
import { decode } from '../../program/text-file';
import { remember } from '../../remember';

const OTHER_TESTS = /^(e2e|.*-e2e|cypress|\.storybook)$/;
const CONFIG = /(?<!-lock)\.json$|\.[cm]?js$|\.config\.[cm]?ts$/;
const SPECIFIER = /\b(?:from|import|require\w*|import\w+|\w*[mM]ock)\s*\(?\s*['"]([^'"\n]+)['"]/g;
const PATH = /['"]([^'"\s]+\.tsx?)['"]/g;

/** All files that could use a declaration: the app's, and also specs, stories, helpers and configs. */
export class WorkspaceFiles {
  /** The TypeScript files that the analysis leaves out. */
  readonly tests: readonly string[];
  readonly snapshots: readonly string[];
  private readonly texts = new Map<string, string>();
  private readonly parsed = new Map<string, ts.SourceFile>();
  private readonly productFiles: ReadonlySet<string>;
  private readonly importers: ReadonlyMap<string, string[]>;
  private readonly configsByFile: ReadonlyMap<string, string[]>;

  constructor(private readonly project: Project) {
    const { code, configs, snapshots } = listFiles(project);
    this.snapshots = snapshots;
    this.productFiles = new Set(project.files.map(({ fileName }) => fileName));
    this.tests = code.filter((path) => !this.productFiles.has(path));
    this.importers = groupBy([...this.productFiles, ...this.tests], (path) => this.importsOf(path));
    this.configsByFile = groupBy(configs, (config) =>
      [...this.text(config).matchAll(PATH)].flatMap(([, path]) => [
        posix.resolve(config, '..', path),
        posix.resolve('/', path),
      ]),
    );
  }

  isTest(node: ts.Node): boolean {
    return !this.productFiles.has(node.getSourceFile().fileName);
  }

  text(path: string): string {
    const text =
      this.project.sourceFile(path)?.text ??
      this.texts.get(path) ??
      decode(this.project.fileSystem.read(path) ?? Buffer.alloc(0)).text;
    this.texts.set(path, text);
    return text;
  }

  source(path: string): ts.SourceFile {
    const file =
      this.project.sourceFile(path) ??
      this.parsed.get(path) ??
      ts.createSourceFile(path, this.text(path), ts.ScriptTarget.Latest, true);
    this.parsed.set(path, file);
    return file;
  }

  mentioning(text: string): ts.SourceFile[] {
    return [...this.productFiles, ...this.tests]
      .filter((path) => this.text(path).includes(text))
      .map((path) => this.source(path));
  }

  /** The strings in other files that name this one as a module. */
  specifiersOf({ fileName }: ts.SourceFile): ts.StringLiteralLike[] {
    return (this.importers.get(fileName) ?? []).flatMap((path) =>
      specifiersIn(this.source(path)).filter(
        ({ text }) => this.project.resolveImport(text, path) === fileName,
      ),
    );
  }

  /** The files that import this one, however indirectly. */
  dependentsOf({ fileName }: ts.SourceFile): Set<string> {
    const found = new Set([fileName]);
    for (const path of found) this.importers.get(path)?.forEach((other) => found.add(other));
    return found;
  }

  isNamedInConfig({ fileName }: ts.SourceFile): boolean {
    return this.configsByFile.has(fileName);
  }

  /** Whether code outside the workspace may import it: a library's entry point, or an exposed module. */
  isPublic({ fileName }: ts.SourceFile): boolean {
    const configs = this.configsByFile.get(fileName) ?? [];
    return (
      /\/public[-_]api\.ts$/.test(fileName) ||
      configs.some((config) => !posix.basename(config).startsWith('tsconfig'))
    );
  }

  private importsOf(path: string): readonly string[] {
    if (this.productFiles.has(path)) return this.project.imports.get(path) ?? [];
    return [...this.text(path).matchAll(SPECIFIER)].flatMap(
      ([, specifier]) => this.project.resolveImport(specifier, path) ?? [],
    );
  }
}

/** The planner's walk, and that of the folders with tests that it leaves out. */
function listFiles({ fileSystem }: Project): Record<'code' | 'configs' | 'snapshots', string[]> {
  const roots = new Set(['/']);
  const all = new Set<string>();

  function list(folder: string): ReturnType<FileSystem['list']> {
    const listed = fileSystem.list(folder);
    for (const name of listed.files) all.add(posix.join(folder, name));
    for (const name of listed.folders)
      if (OTHER_TESTS.test(name)) roots.add(posix.join(folder, name));
    return listed;
  }

  const code: string[] = [];
  for (const root of roots) {
    const { product, specs } = findSourceFiles({ ...fileSystem, list }, root);
    code.push(...product, ...specs);
  }
  return {
    code,
    configs: [...all].filter((path) => CONFIG.test(path)),
    snapshots: [...all].filter((path) => path.endsWith('.snap')),
  };
}

const specifiers = new WeakMap<ts.SourceFile, ts.StringLiteralLike[]>();

function specifiersIn(file: ts.SourceFile): ts.StringLiteralLike[] {
  return remember(specifiers, file, () => {
    const matches = [...file.text.matchAll(SPECIFIER)];
    const ends = new Set(matches.map(({ index, 0: text }) => index + text.length));
    return stringsIn(file).filter(({ end }) => ends.has(end));
  });
}

/** Those in types and imports too. */
export function stringsIn(root: ts.Node): ts.StringLiteralLike[] {
  const found: ts.StringLiteralLike[] = [];
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (ts.isStringLiteralLike(node)) found.push(node);
    ts.forEachChild(node, (child) => void pending.push(child));
  }
  return found.reverse();
}
