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
