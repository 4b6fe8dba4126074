import ts from 'typescript';
import { imported } from './placeholders';

const FLAGS =
  ts.TypeFormatFlags.NoTruncation |
  ts.TypeFormatFlags.UseFullyQualifiedType |
  ts.TypeFormatFlags.InTypeAlias;

/** A type that the checker has inferred, as text for any file. */
export function writeType(checker: ts.TypeChecker, type: ts.Type): string {
  const flags = type.aliasSymbol ? FLAGS & ~ts.TypeFormatFlags.InTypeAlias : FLAGS;
  return checker
    .typeToString(type, undefined, flags)
    .replace(/import\("([^"]+)"[^)]*\)\.([\w$]+)/g, (_, path: string, name: string) => {
      const [, from = `${path}.ts`] =
        /.*\/node_modules\/(?:@types\/)?((?:@[^/]+\/)?[^/]+)/.exec(path) ?? [];
      return imported(name, from, { isType: true });
    });
}

/** Whether the type is written with a name that its file does not export. */
export function namesLocalType(checker: ts.TypeChecker, type: ts.Type): boolean {
  const isLocal = (node: ts.Node): boolean => {
    const [declaration] = (node as { symbol?: ts.Symbol }).symbol?.declarations ?? [];
    return (
      !!declaration &&
      ts.isSourceFile(declaration.parent ?? declaration) &&
      ts.isExternalModule(declaration.getSourceFile()) &&
      !ts.isSourceFile(declaration) &&
      !(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Export)
    );
  };
  const visit = (node: ts.Node): boolean => isLocal(node) || !!ts.forEachChild(node, visit);
  const node = checker.typeToTypeNode(type, undefined, ts.NodeBuilderFlags.NoTruncation);
  return !!node && visit(node);
}
