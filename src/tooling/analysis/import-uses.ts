import ts from 'typescript';
import { identifiersIn, isShadowed } from './names';
import { nodesIn } from './syntax';

/** A place that needs a package. */
export interface ImportUse {
  readonly node: ts.Node;
  readonly from: string;
  /** The export that it names. Absent where it takes the whole module, or passes it on. */
  readonly name?: string;
  /** It is the import itself, which its file does not use. */
  readonly isIdle?: boolean;
  readonly isType?: boolean;
}

export function findImportUses(file: ts.SourceFile, modules: readonly string[]): ImportUse[] {
  if (!modules.some((from) => file.text.includes(from))) return [];
  return nodesIn(file)
    .filter(ts.isStringLiteralLike)
    .filter(({ text }) => modules.includes(text))
    .flatMap(({ parent, text: from }): ImportUse[] => {
      const bindings = ts.isImportDeclaration(parent) && parent.importClause?.namedBindings;
      if (!bindings) return [{ node: parent, from }];
      const names = ts.isNamedImports(bindings) ? bindings.elements : [bindings];
      return names.flatMap((binding) => usesOf(binding, from));
    });
}

function usesOf(binding: ts.ImportSpecifier | ts.NamespaceImport, from: string): ImportUse[] {
  const { name } = binding;
  const isType = ts.isTypeOnlyImportDeclaration(binding);
  const uses = identifiersIn(binding.getSourceFile()).filter(
    (use) => use.parent !== binding && use.text === name.text && !isShadowed(use.text, use),
  );
  if (!uses.length) return [{ node: binding, from, isIdle: true }];

  return uses.map((node): ImportUse => {
    const { parent } = node;
    if (ts.isExportSpecifier(parent)) return { node, from };
    if (ts.isImportSpecifier(binding))
      return { node, from, isType, name: (binding.propertyName ?? name).text };
    const member = ts.isPropertyAccessExpression(parent)
      ? parent.name
      : ts.isQualifiedName(parent) && parent.right;
    return member ? { node: parent, from, isType, name: member.text } : { node, from };
  });
}
