import ts from 'typescript';
import { findLazyImports } from '../analysis/lazy-imports';
import { mentionsOf } from '../analysis/names';
import { closureOf } from '../collections';
import type { Project } from '../program/project';

/** Finds the specs that concern some code. */
export class Specs {
  constructor(private readonly project: Project) {}

  /** The specs that import one of the files, or a barrel that exports from it. */
  importing(...files: ts.SourceFile[]): ts.SourceFile[] {
    const { isSpec } = this.project;
    return [
      ...new Set([...this.withBarrels(files)].flatMap((file) => this.importersOf(file))),
    ].filter(isSpec);
  }

  /** The `import()` calls with which a spec may take `name`. Its uses cannot be followed from there. */
  lazyImportsOf(name: ts.Node, spec: ts.SourceFile): ts.Node[] {
    const paths = [...this.withBarrels([name.getSourceFile()])].map(({ fileName }) => fileName);
    return mentionsOf(spec, name.getText()).length
      ? findLazyImports(this.project, spec, paths)
      : [];
  }

  /** The specs whose code has this name. */
  mentioning(name: string): ts.SourceFile[] {
    return this.project.specs.filter((spec) => mentionsOf(spec, name).length);
  }

  private importersOf(file: ts.SourceFile): ts.SourceFile[] {
    return this.project.specifiersOf(file).map((specifier) => specifier.getSourceFile());
  }

  private withBarrels(files: readonly ts.SourceFile[]): Set<ts.SourceFile> {
    return closureOf(files, (file) =>
      this.importersOf(file).filter(
        (one) => !this.project.isSpec(one) && one.statements.some(ts.isExportDeclaration),
      ),
    );
  }
}
