import ts from 'typescript';
import type { CodeIndex } from '../analysis/code-index';
import { contains } from '../analysis/syntax';

/**
 * Whether it lies in a constant or a function whose name no other code of the workspace uses.
 * Without an app to start, the users may be elsewhere.
 */
export function isInUnusedCode(index: CodeIndex, node: ts.Node): boolean {
  const statement = ts.findAncestor(node, ({ parent }) => !!parent && ts.isSourceFile(parent));
  const declaration =
    statement && ts.isVariableStatement(statement)
      ? statement.declarationList.declarations.find((one) => contains(one, node))
      : statement && ts.isFunctionDeclaration(statement)
        ? statement
        : undefined;
  const name = declaration?.name;
  const starts = index.entryPoints();
  if (!declaration || !name || !ts.isIdentifier(name) || !starts.length) return false;

  const isDefault = ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Default;
  const startsApp = starts.some((start) => contains(declaration, start));
  const isUse = (other: ts.Node): boolean => {
    if (ts.isImportSpecifier(other) || ts.isExportSpecifier(other))
      return other.propertyName?.text === name.text;
    if (ts.isIdentifier(other)) return other !== name && other.text === name.text;
    return !!ts.forEachChild(other, isUse);
  };
  return (
    !isDefault &&
    !startsApp &&
    !index.project.files.some((file) => file.text.includes(name.text) && isUse(file))
  );
}
