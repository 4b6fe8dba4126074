import { posix } from 'node:path';
import ts from 'typescript';
import { resolveSymbol, symbolOf } from '../analysis/declarations';
import { createEvaluator } from '../analysis/values/create-evaluator';
import type { Evaluator } from '../analysis/values/evaluator';
import type { Value } from '../analysis/values/values';
import { groupBy } from '../collections';
import type { Project } from '../program/load-project';
import { decode } from '../program/text-file';
import { findLazyImports } from './lazy-imports';

const SPECIFIER = /\b(?:from|import|require|mock)\s*\(?\s*['"]([^'"\n]+)['"]/g;

/**
 * The workspace's spec files, which the analysis leaves out. One is parsed only when it is asked
 * for, and its imports then lead into the analysis' own syntax trees.
 */
export class Specs {
  /** Resolves names in the specs as well as in the app. */
  readonly checker: ts.TypeChecker;
  readonly evaluator: Evaluator;
  private readonly parsed = new Map<string, { file: ts.SourceFile; checker: ts.TypeChecker }>();
  private texts?: Map<string, string>;
  private importers?: Map<string, string[]>;
  private barrels?: Map<string, ts.SourceFile[]>;

  constructor(private readonly project: Project) {
    this.checker = {
      ...project.checker,
      getSymbolAtLocation: (node) => this.symbolAt(node),
      getShorthandAssignmentValueSymbol: (node) =>
        node && this.checkerOf(node).getShorthandAssignmentValueSymbol(node),
    };
    this.evaluator = createEvaluator(this.checker);
  }

  /** The specs that import one of the files, or a barrel that exports from it. */
  importing(...files: ts.SourceFile[]): ts.SourceFile[] {
    const importers = (this.importers ??= groupBy(this.readAll().keys(), (path) =>
      this.importsOf(path),
    ));
    const paths = new Set(this.withBarrels(files).flatMap((path) => importers.get(path) ?? []));
    return [...paths].map((path) => this.parse(path));
  }

  /** The files of the workspace that a spec imports. */
  importsOf(path: string): string[] {
    return [...(this.readAll().get(path) ?? '').matchAll(SPECIFIER)].flatMap(
      ([, specifier]) => this.project.resolveImport(specifier, path) ?? [],
    );
  }

  /** The `import()` calls with which a spec may take `name`. Its uses cannot be followed from there. */
  lazyImportsOf(name: ts.Node, spec: ts.SourceFile): ts.Node[] {
    return spec.text.includes(name.getText())
      ? findLazyImports(this.project, spec, this.withBarrels([name.getSourceFile()]))
      : [];
  }

  /** The specs whose text has one of the names. */
  mentioning(...names: string[]): ts.SourceFile[] {
    return [...this.readAll()]
      .filter(([, text]) => names.some((name) => text.includes(name)))
      .map(([path]) => this.parse(path));
  }

  /** Compare the result by its `node`: it is not the very object that the analysis has. */
  evaluate(node: ts.Node): Value {
    return this.evaluator.evaluate(node);
  }

  /** Where a name is declared, through imports. What a library exports has no declaration. */
  declarationOf(name: ts.Identifier): ts.Declaration | undefined {
    const target = resolveSymbol(this.checker, symbolOf(this.checker, name));
    return typeof target === 'object'
      ? (target.valueDeclaration ?? target.declarations?.[0])
      : undefined;
  }

  private readAll(): Map<string, string> {
    const { fileSystem, specFiles } = this.project;
    return (this.texts ??= new Map(
      specFiles.map((path) => [path, decode(fileSystem.read(path) ?? Buffer.alloc(0)).text]),
    ));
  }

  private withBarrels(files: readonly ts.SourceFile[]): string[] {
    const reached = new Set(files);
    for (const file of reached) this.barrelsOf(file).forEach((barrel) => reached.add(barrel));
    return [...reached].map(({ fileName }) => fileName);
  }

  private barrelsOf({ fileName }: ts.SourceFile): ts.SourceFile[] {
    const { files, imports } = this.project;
    this.barrels ??= groupBy(files, (file) =>
      file.statements.some(ts.isExportDeclaration) ? (imports.get(file.fileName) ?? []) : [],
    );
    return this.barrels.get(fileName) ?? [];
  }

  private parse(path: string): ts.SourceFile {
    const known = this.parsed.get(path);
    if (known) return known.file;

    const text = this.readAll().get(path) ?? '';
    const file = ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true);
    const options = { noLib: true, noResolve: true, types: [] };
    const program = ts.createProgram([path], options, {
      getSourceFile: () => file,
      fileExists: () => false,
      readFile: () => undefined,
      resolveModuleNameLiterals: (literals) => literals.map(() => ({ resolvedModule: undefined })),
      getDefaultLibFileName: () => '',
      getCurrentDirectory: () => posix.dirname(path),
      getCanonicalFileName: (name) => name,
      useCaseSensitiveFileNames: () => true,
      getNewLine: () => '\n',
      writeFile: () => undefined,
    });
    this.parsed.set(path, { file, checker: program.getTypeChecker() });
    return file;
  }

  private checkerOf(node: ts.Node): ts.TypeChecker {
    const file = node.getSourceFile();
    const spec = this.parsed.get(file.fileName);
    return spec?.file === file ? spec.checker : this.project.checker;
  }

  private symbolAt(node: ts.Node): ts.Symbol | undefined {
    const { project } = this;
    const checker = this.checkerOf(node);
    if (checker === project.checker || !ts.isStringLiteral(node))
      return checker.getSymbolAtLocation(node);

    const path = project.resolveImport(node.text, node.getSourceFile().fileName);
    const module = path === undefined ? undefined : project.sourceFile(path);
    return module && project.checker.getSymbolAtLocation(module);
  }
}
