import ts from 'typescript';
import { groupBy } from '../collections';
import { identifiersIn, isShadowed } from '../edits';
import type { WorkspaceFiles } from '../migrations/cleanup/workspace-files';
import { remember } from '../remember';
import { declaredBy } from './names';

export interface References {
  /**
   * The places that need it. One that takes the whole module or object counts, and a public
   * entry point stands for the code outside the workspace.
   */
  readonly uses: ts.Node[];
  /** The re-exports that name it, and have to go with it. */
  readonly exports: ts.ExportSpecifier[];
}

/**
 * Finds the references to a top-level name, or to `name.member`, through imports, barrels and
 * namespaces. It errs towards a use.
 */
export function findReferences(
  files: WorkspaceFiles,
  declared: ts.Identifier,
  members: readonly string[] = [],
): References {
  const uses = new Set<ts.Node>();
  const exports: ts.ExportSpecifier[] = [];
  const visited = new Set<string>();

  function followLocal(name: ts.Identifier, path: readonly string[]): void {
    const others = namesIn(name.getSourceFile())
      .get(name.text)
      ?.filter((other) => !declares(other) && !isShadowed(other.text, other));
    // An import that is not used would still fail to compile.
    if (!others?.length && name !== declared && path.length === members.length) uses.add(name);

    for (const other of others ?? []) {
      if (ts.isExportSpecifier(other.parent)) followReexport(other.parent, path);
      else followAccess(other, path);
    }
  }

  function followAccess(node: ts.Node, path: readonly string[]): void {
    const { parent } = node;
    const member = path.length ? memberRead(node) : undefined;
    if (member !== undefined) {
      if (member === path[0]) followAccess(parent, path.slice(1));
      return;
    }
    const picks = path.length ? picksOf(node) : undefined;
    if (!picks) uses.add(node);
    picks?.filter((pick) => pickedName(pick) === path[0]).forEach((pick) => uses.add(pick));
  }

  function followReexport(specifier: ts.ExportSpecifier, path: readonly string[]): void {
    if (path.length === members.length) exports.push(specifier);
    followExport(specifier.getSourceFile(), [specifier.name.text, ...path]);
  }

  function followExport(file: ts.SourceFile, path: readonly string[]): void {
    const key = `${file.fileName} ${path}`;
    // Barrels may export each other, as namespaces too.
    if (visited.has(key) || path.length > 20) return;
    visited.add(key);
    if (files.isPublic(file)) uses.add(file);

    for (const { parent } of files.specifiersOf(file)) {
      if (ts.isImportDeclaration(parent)) followImport(parent, path);
      else if (ts.isExportDeclaration(parent)) followBarrel(parent, path);
      else followAccess(parent, []);
    }
  }

  function followImport({ importClause }: ts.ImportDeclaration, path: readonly string[]): void {
    const { name, namedBindings } = importClause ?? {};
    if (name && path[0] === 'default') followLocal(name, path.slice(1));
    if (!namedBindings) return;
    if (ts.isNamespaceImport(namedBindings)) return followLocal(namedBindings.name, path);
    for (const element of namedBindings.elements) {
      if (pickedName(element) === path[0]) followLocal(element.name, path.slice(1));
    }
  }

  function followBarrel(statement: ts.ExportDeclaration, path: readonly string[]): void {
    const { exportClause } = statement;
    const barrel = statement.getSourceFile();
    if (!exportClause) return followExport(barrel, path);
    if (ts.isNamespaceExport(exportClause))
      return followExport(barrel, [exportClause.name.text, ...path]);
    for (const element of exportClause.elements) {
      if (pickedName(element) === path[0]) followReexport(element, path.slice(1));
    }
  }

  const flags = ts.getCombinedModifierFlags(declared.parent as ts.Declaration);
  followLocal(declared, members);
  if (flags & ts.ModifierFlags.Export) {
    const name = flags & ts.ModifierFlags.Default ? 'default' : declared.text;
    followExport(declared.getSourceFile(), [name, ...members]);
  }
  return { uses: [...uses], exports };
}

const names = new WeakMap<ts.SourceFile, Map<string, ts.Identifier[]>>();

function namesIn(file: ts.SourceFile): Map<string, ts.Identifier[]> {
  return remember(names, file, () => groupBy(identifiersIn(file), ({ text }) => [text]));
}

function declares(name: ts.Identifier): boolean {
  return !!ts.findAncestor(name, ts.isImportDeclaration) || declaredBy(name.parent).includes(name);
}

/** The `b` of `a.b` and `a['b']`. */
function memberRead(node: ts.Node): string | undefined {
  const { parent } = node;
  if (ts.isPropertyAccessExpression(parent)) return parent.name.text;
  if (ts.isQualifiedName(parent)) return parent.right.text;
  return ts.isElementAccessExpression(parent) &&
    parent.expression === node &&
    ts.isStringLiteralLike(parent.argumentExpression)
    ? parent.argumentExpression.text
    : undefined;
}

/** The elements of `const { a, b } = node`, if each names one member. */
function picksOf(node: ts.Node): readonly ts.BindingElement[] | undefined {
  const { parent } = node;
  const picks =
    ts.isVariableDeclaration(parent) && ts.isObjectBindingPattern(parent.name)
      ? parent.name.elements
      : undefined;
  return picks?.every((pick) => !pick.dotDotDotToken && pickedName(pick)) ? picks : undefined;
}

function pickedName({
  name,
  propertyName,
}: ts.BindingElement | ts.ImportSpecifier | ts.ExportSpecifier): string | undefined {
  const key = propertyName ?? name;
  return 'text' in key ? key.text : undefined;
}
