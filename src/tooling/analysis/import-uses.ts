import ts from 'typescript';
import { identifiersIn, isShadowed } from './names';
import { nodesIn } from './syntax';

/** A place that needs a package. */
export interface ImportUse {
  readonly node: ts.Node;
  readonly from: string;
  /** The export that it names. Absent where it takes the whole module, or passes it on. */
  readonly name?: string;
}

export function findImportUses(file: ts.SourceFile, modules: readonly string[]): ImportUse[] {
  if (!modules.some((from) => file.text.includes(from))) return [];
  return nodesIn(file)
    .filter(ts.isStringLiteralLike)
    .filter(({ text }) => modules.includes(text))
    .flatMap(({ parent, text: from }): ImportUse[] => {
      const bindings = ts.isImportDeclaration(parent) && parent.importClause?.namedBindings;
      return bindings && ts.isNamedImports(bindings)
        ? bindings.elements.flatMap((specifier) => usesOf(specifier, from))
        : [{ node: parent, from }];
    });
}

function usesOf(specifier: ts.ImportSpecifier, from: string): ImportUse[] {
  const { name, propertyName = name } = specifier;
  const uses = identifiersIn(specifier.getSourceFile()).filter(
    (use) => use !== name && use.text === name.text && !isShadowed(use.text, use),
  );
  if (!uses.length) return [{ node: specifier, from }];
  return uses.map((node) =>
    ts.isExportSpecifier(node.parent) ? { node, from } : { node, from, name: propertyName.text },
  );
}
