import ts from 'typescript';
import { findAll, isLazyImport } from '../analysis/syntax';
import type { Project } from '../program/project';

/** The `import()` calls of a file that load one of the paths. */
export function findLazyImports(
  project: Project,
  file: ts.SourceFile,
  paths: readonly string[],
): ts.CallExpression[] {
  if (!file.text.includes('import(')) return [];
  return findAll(file, isLazyImport).filter(({ arguments: [specifier] }) => {
    const path = ts.isStringLiteralLike(specifier)
      ? project.resolveImport(specifier.text, file.fileName)
      : undefined;
    return path !== undefined && paths.includes(path);
  });
}
