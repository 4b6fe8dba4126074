import { posix } from 'node:path';
import ts from 'typescript';
import { declaredBy, topLevelNames } from '../analysis/names';
import { remember } from '../collections';
import { BuildConfig } from '../program/build-config';
import type { FileSystem } from '../program/file-system';
import { createImportResolver, type ResolveImport } from '../program/resolve-import';
import { isTypeScript } from '../program/source-files';
import type { Import } from './placeholders';
import { readSource } from './read-source';

/** What the files of a workspace import and export. It works on any file, specs and new ones included. */
export class Modules {
  private readonly resolveImport: ResolveImport;
  private readonly sources = new Map<string, ts.SourceFile>();
  private readonly exports = new Map<string, Map<string, Import>>();

  constructor(
    readonly fileSystem: FileSystem,
    private readonly config = new BuildConfig(fileSystem),
  ) {
    this.resolveImport = createImportResolver(fileSystem, config);
  }

  source(path: string): ts.SourceFile {
    return remember(this.sources, path, () => readSource(this.fileSystem, path));
  }

  /** Call it when a file's exports have changed. */
  forget(path: string): void {
    this.sources.delete(path);
    this.exports.clear();
  }

  optionsFor(file: string): ts.CompilerOptions {
    return this.config.tsconfigOf(file)?.options ?? {};
  }

  /** The file that a specifier names, or the specifier itself for a package. */
  resolve(specifier: string, importer: string): string {
    if (specifier.startsWith('/') && isTypeScript(specifier)) return specifier;
    const path = this.resolveImport(specifier, importer)?.resolvedFileName;
    if (path && isTypeScript(path)) return path;
    return specifier.startsWith('.') ? posix.join(importer, '..', specifier) : specifier;
  }

  /** Follows re-exports to the file that declares the name. */
  originOf(wanted: Import): Import {
    const { name } = wanted;
    const from = this.resolve(wanted.from, '/');
    return (from.startsWith('/') && this.exportsOf(from).get(name)) || { name, from };
  }

  /** For each name that a file exports, where it is declared. */
  exportsOf(path: string): ReadonlyMap<string, Import> {
    const known = this.exports.get(path);
    if (known) return known;
    const exports = new Map<string, Import>();
    // Set first, as barrels may export each other.
    this.exports.set(path, exports);

    const file = this.source(path);
    for (const statement of file.statements) {
      if (!ts.isExportDeclaration(statement)) {
        for (const { text, parent } of declaredBy(statement)) {
          const flags = ts.getCombinedModifierFlags(parent as ts.Declaration);
          if (flags & ts.ModifierFlags.Export && !(flags & ts.ModifierFlags.Default))
            exports.set(text, { name: text, from: path });
        }
        continue;
      }
      const { exportClause, moduleSpecifier } = statement;
      const from = moduleSpecifier && this.resolve(specifierOf(statement), path);
      if (!exportClause) {
        if (from?.startsWith('/'))
          this.exportsOf(from).forEach((origin, name) =>
            exports.set(name, exports.get(name) ?? origin),
          );
      } else if (ts.isNamespaceExport(exportClause)) {
        exports.set(exportClause.name.text, { name: '*', from: from ?? path });
      } else {
        for (const { name, propertyName = name } of exportClause.elements) {
          const source = from
            ? { name: propertyName.text, from }
            : this.importOf(topLevelNames(file).get(propertyName.text));
          exports.set(name.text, source ? this.originOf(source) : { name: name.text, from: path });
        }
      }
    }
    return exports;
  }

  /** What a binding of an import statement imports. */
  importOf(binding: ts.Node | undefined): Import | undefined {
    const written = writtenImportOf(binding);
    return (
      binding &&
      written && { ...written, from: this.resolve(written.from, binding.getSourceFile().fileName) }
    );
  }
}

/** As `Modules.importOf`, but `from` is the specifier as it is written. */
export function writtenImportOf(binding: ts.Node | undefined): Import | undefined {
  const statement = ts.findAncestor(binding, ts.isImportDeclaration);
  if (!binding || !statement) return undefined;
  const name = ts.isImportSpecifier(binding)
    ? (binding.propertyName ?? binding.name).text
    : ts.isNamespaceImport(binding)
      ? '*'
      : 'default';
  return { name, from: specifierOf(statement), isType: ts.isTypeOnlyImportDeclaration(binding) };
}

export function specifierOf(statement: ts.ImportDeclaration | ts.ExportDeclaration): string {
  return (statement.moduleSpecifier as ts.StringLiteral).text;
}

export const isSameExport = (a: Import, b: Import): boolean =>
  a.name === b.name && a.from === b.from;

export function isStarExport(
  node: ts.Node,
): node is ts.ExportDeclaration & { moduleSpecifier: ts.StringLiteral } {
  return ts.isExportDeclaration(node) && !node.exportClause && !!node.moduleSpecifier;
}
