import ts from 'typescript';
import { identifiersIn, isShadowed } from '../../analysis/names';
import { nodesIn } from '../../analysis/syntax';
import { BRIDGE, SIGNALS_ENTRY, TESTING_ENTRY } from '../bridge';

/** A place that needs the package. */
export interface BridgeUse {
  readonly node: ts.Node;
  /** The export that it names. Absent where it takes the whole module, or passes it on. */
  readonly name?: string;
}

export function findBridgeUses(file: ts.SourceFile): BridgeUse[] {
  return nodesIn(file)
    .filter(ts.isStringLiteralLike)
    .filter(({ text }) => [BRIDGE, SIGNALS_ENTRY, TESTING_ENTRY].includes(text))
    .flatMap(({ parent }): BridgeUse[] => {
      const bindings = ts.isImportDeclaration(parent) && parent.importClause?.namedBindings;
      return bindings && ts.isNamedImports(bindings)
        ? bindings.elements.flatMap(usesOf)
        : [{ node: parent }];
    });
}

function usesOf(specifier: ts.ImportSpecifier): BridgeUse[] {
  const { name, propertyName = name } = specifier;
  const uses = identifiersIn(specifier.getSourceFile()).filter(
    (use) => use !== name && use.text === name.text && !isShadowed(use.text, use),
  );
  if (!uses.length) return [{ node: specifier }];
  return uses.map((node) =>
    ts.isExportSpecifier(node.parent) ? { node } : { node, name: propertyName.text },
  );
}
