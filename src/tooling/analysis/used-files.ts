import ts from 'typescript';
import { closureOf } from '../collections';
import type { Project } from '../program/project';
import { declarationOf } from './declarations';
import { findLazyImports } from './lazy-imports';
import { declaredBy } from './names';

/** The files that `start` leads to. Of a barrel, only those count that declare what is taken from it. */
export function findUsedFiles(project: Project, start: readonly string[]): Set<string> {
  const { checker, imports, twins } = project;
  const reexportsOf = (path: string): string[] =>
    (project.sourceFile(path)?.statements ?? []).flatMap((one) =>
      ts.isExportDeclaration(one) ? targetOf(one, path) : [],
    );
  const targetOf = (
    { moduleSpecifier }: ts.ImportDeclaration | ts.ExportDeclaration,
    path: string,
  ): string[] =>
    [
      (moduleSpecifier &&
        project.resolveImport((moduleSpecifier as ts.StringLiteral).text, path)) ??
        [],
    ].flat();
  const whole = (paths: readonly string[]): string[] => [...closureOf(paths, reexportsOf)];

  function takenBy(statement: ts.ImportDeclaration, path: string): string[] {
    const targets = targetOf(statement, path);
    const names = declaredBy(statement);
    if (!targets.length || !names.length) return whole(targets);
    return [
      ...targets,
      ...names.flatMap((name) => {
        const declaration = declarationOf(checker, name);
        if (!declaration) return [];
        const { fileName } = declaration.getSourceFile();
        return ts.isSourceFile(declaration) ? whole([fileName]) : fileName;
      }),
    ];
  }

  return closureOf(start, (path) => {
    const file = project.sourceFile(path);
    if (!file) return [];
    const lazy = findLazyImports(project, file, imports.get(path) ?? []).flatMap(
      ({ arguments: [specifier] }) =>
        project.resolveImport((specifier as ts.StringLiteral).text, path) ?? [],
    );
    return [
      ...file.statements
        .filter(ts.isImportDeclaration)
        .flatMap((statement) => takenBy(statement, path)),
      ...whole([...lazy, ...(twins.get(path) ?? [])]),
    ];
  });
}
