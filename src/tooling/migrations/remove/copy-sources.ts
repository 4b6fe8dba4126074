import { posix } from 'node:path';
import ts from 'typescript';
import { readShipped } from '../read-shipped';

const read = (path: string): string => readShipped(`signals/${path}`);

/** The file of each export of the signals entry point. */
export function findSourcesByExport(): Map<string, string> {
  const { statements } = ts.createSourceFile('index.ts', read('index.ts'), ts.ScriptTarget.Latest);
  return new Map(
    statements.filter(ts.isExportDeclaration).flatMap(({ exportClause, moduleSpecifier }) => {
      const path = toPath((moduleSpecifier as ts.StringLiteral).text);
      return (exportClause as ts.NamedExports).elements.map(
        ({ name }) => [name.text, path] as const,
      );
    }),
  );
}

/** The text of these files, and of all that they import. */
export function readWithImports(paths: readonly string[]): Map<string, string> {
  const texts = new Map(paths.map((path) => [path, read(path)]));
  for (const text of texts.values()) {
    for (const { fileName } of ts.preProcessFile(text).importedFiles) {
      if (fileName.startsWith('.')) texts.set(toPath(fileName), read(toPath(fileName)));
    }
  }
  return texts;
}

const toPath = (specifier: string): string => `${posix.normalize(specifier)}.ts`;
