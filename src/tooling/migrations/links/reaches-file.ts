import ts from 'typescript';
import { identifiersIn } from '../../analysis/names';
import { closureOf, remember } from '../../collections';
import type { Project } from '../../program/project';

const specifiersByFile = new WeakMap<ts.SourceFile, string[]>();

/** Whether loading `from` loads `to`. Lazy imports and those of types alone do not count. */
export function reachesFile(project: Project, from: string, to: string): boolean {
  return closureOf([from], (file) => loadedBy(project, file)).has(to);
}

const importsByProject = new WeakMap<Project, Map<string, string[]>>();

/** The files that `path` itself loads. */
export function loadedBy(project: Project, path: string): string[] {
  const known = remember(importsByProject, project, () => new Map<string, string[]>());
  return remember(known, path, () => {
    const file = project.sourceFile(path);
    const specifiers = file ? remember(specifiersByFile, file, () => findLoaded(file)) : [];
    return specifiers.flatMap((specifier) => project.resolveImport(specifier, path) ?? []);
  });
}

function findLoaded(file: ts.SourceFile): string[] {
  const code = file.statements.filter((statement) => !ts.isImportDeclaration(statement));
  const values = new Set(
    code
      .flatMap(identifiersIn)
      .filter(isValue)
      .map(({ text }) => text),
  );

  return file.statements.flatMap((statement) => {
    const isLoaded = ts.isImportDeclaration(statement)
      ? !statement.importClause ||
        identifiersIn(statement.importClause).some(({ text }) => values.has(text))
      : ts.isExportDeclaration(statement) && !statement.isTypeOnly;
    const specifier = isLoaded && (statement as ts.ExportDeclaration).moduleSpecifier;
    return specifier && ts.isStringLiteral(specifier) ? specifier.text : [];
  });
}

/** Angular injects a constructor's parameter by its type, so that type is loaded too. */
function isValue(name: ts.Identifier): boolean {
  const type = ts.findAncestor(name, (node) => ts.isTypeNode(node) && ts.isPartOfTypeNode(node));
  return !type || (ts.isParameter(type.parent) && ts.isConstructorDeclaration(type.parent.parent));
}
