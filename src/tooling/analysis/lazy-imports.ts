import ts from 'typescript';
import { isLazyImport } from '../analysis/syntax';
import type { Project } from '../program/project';
import { outlineOf } from './outline';

/** The `import()` calls of a file that load one of the paths. */
export function findLazyImports(
  project: Project,
  file: ts.SourceFile,
  paths: readonly string[],
): ts.CallExpression[] {
  return outlineOf(file)
    .calls.filter(isLazyImport)
    .filter(({ arguments: [specifier] }) => {
      const path = ts.isStringLiteralLike(specifier)
        ? project.resolveImport(specifier.text, file.fileName)
        : undefined;
      return path !== undefined && paths.includes(path);
    });
}
