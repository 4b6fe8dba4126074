import ts from 'typescript';
import type { CodeIndex } from '../analysis/code-index';
import { findReferences } from '../analysis/references';
import { contains } from '../analysis/syntax';

/**
 * Whether it lies in a constant or a function that no other code of the app uses.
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
  if (isDefault || startsApp) return false;
  const { uses, possibleUses } = findReferences(index.project, declaration);
  return [...uses, ...possibleUses].every(index.project.isSpec);
}
