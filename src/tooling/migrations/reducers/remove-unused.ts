import ts from 'typescript';
import { identifiersIn, topLevelNames } from '../../analysis/names';
import { contains, hasModifier } from '../../analysis/syntax';

/** The private declarations that only the `gone` code used, directly or through one another. */
export function findOrphans(
  gone: readonly ts.Node[],
  isStillNeeded: (statement: ts.Statement) => boolean,
): ts.Statement[] {
  const removed = new Set(gone);
  const orphans: ts.Statement[] = [];
  const isRemoved = (node: ts.Node): boolean => [...removed].some((one) => contains(one, node));

  for (const node of removed) {
    const file = node.getSourceFile();
    const declarations = topLevelNames(file);
    const allNames = identifiersIn(file);

    for (const text of new Set(identifiersIn(node).map((name) => name.text))) {
      const statement = file.statements.find((one) =>
        contains(one, declarations.get(text) ?? file),
      );
      const isPrivate =
        statement &&
        !ts.isImportDeclaration(statement) &&
        !hasModifier(statement, ts.SyntaxKind.ExportKeyword) &&
        [...declarations.values()].filter((one) => contains(statement, one)).length === 1;
      if (!isPrivate || isRemoved(statement) || isStillNeeded(statement)) continue;

      if (
        allNames.every((name) => name.text !== text || contains(statement, name) || isRemoved(name))
      ) {
        removed.add(statement);
        orphans.push(statement);
      }
    }
  }
  return orphans;
}
