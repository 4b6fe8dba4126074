import ts from 'typescript';
import { topLevelNames } from '../analysis/names';
import { isStarExport } from '../edits/modules';
import type { Project } from '../program/project';

/** Whether a barrel that has `export *` of `file` would get `name` from another file too. */
export function isTakenInBarrel(project: Project, file: ts.SourceFile, name: string): boolean {
  const declaresName = (other: ts.SourceFile): boolean => {
    const declaration = other === file ? undefined : topLevelNames(other).get(name);
    return !!declaration && !ts.findAncestor(declaration, ts.isImportDeclaration);
  };
  return project.files
    .filter(({ statements }) => statements.some(isStarExport))
    .map((barrel) => filesBehind(project, barrel))
    .some((files) => files.includes(file) && files.some(declaresName));
}

function filesBehind(project: Project, barrel: ts.SourceFile): ts.SourceFile[] {
  const files = new Set([barrel]);
  for (const { statements, fileName } of files) {
    for (const { moduleSpecifier } of statements.filter(isStarExport)) {
      const path = project.resolveImport(moduleSpecifier.text, fileName);
      const target = path && project.sourceFile(path);
      if (target) files.add(target);
    }
  }
  return [...files];
}
