import { posix } from 'node:path';
import ts from 'typescript';
import { findImportUses, type ImportUse } from '../analysis/import-uses';
import { declaredBy } from '../analysis/names';
import { groupBy } from '../collections';
import { createFile, type Edit, imported, quote, remove, replace } from '../edits';
import { Modules } from '../edits/modules';
import { projectFolderOf, relativePath } from '../edits/specifiers';
import type { Project } from '../program/project';
import { readShipped } from './read-shipped';

/**
 * Has files import from the app's own copy of a file of `src/copies`, in place of a package. Each
 * project gets one, in the closest folder above `users`, which are all that may come to need it.
 */
export function importFromCopy(
  project: Project,
  files: readonly ts.SourceFile[],
  users: readonly ts.SourceFile[],
  from: string,
  copy: string,
): Edit[] {
  const modules = new Modules(project.fileSystem, project.config);
  const projectOf = (path: string): string => projectFolderOf(modules, path);
  const text = readShipped(`copies/${copy}`);
  const [firstLine] = text.split('\n');

  return [...groupBy(files, ({ fileName }) => [projectOf(fileName)])].flatMap(([folder, own]) => {
    const isInProject = ({ fileName }: ts.SourceFile): boolean => projectOf(fileName) === folder;
    const existing = [...project.files, ...project.specs].find(
      (file) => isInProject(file) && file.text.includes(firstLine),
    )?.fileName;
    const above = folderAbove(users.filter(isInProject).map(({ fileName }) => fileName));
    const free = (name: string): string =>
      project.fileSystem.isFile(posix.join(above, name))
        ? free(`own-${name}`)
        : posix.join(above, name);
    const path = existing ?? free(copy);

    const imports = own
      .flatMap((file) => findImportUses(file, [from]))
      .map((use) => moveUse(use, path));
    return [...imports, ...(existing ? [] : [createFile(path, text)])];
  });
}

/** Each use names the new place, so that its import goes where the file has its other ones. */
export function moveUse({ node, name, isIdle, isType }: ImportUse, to: string): Edit {
  if (isIdle) {
    const statement = ts.findAncestor(node, ts.isImportDeclaration) as ts.ImportDeclaration;
    return remove(declaredBy(statement).length > 1 ? node : statement);
  }
  if (name)
    return replace(
      node,
      imported(name, to, { as: ts.isIdentifier(node) ? node.text : name, isType }),
    );

  const { fileName } = node.getSourceFile();
  const specifier = ts.isExportDeclaration(node) && node.moduleSpecifier;
  // The compiler's check finds a use that stays behind.
  return specifier
    ? replace(specifier, quote(relativePath(fileName, to)))
    : replace(node, node.getText());
}

export function folderAbove(paths: readonly string[]): string {
  let folder = posix.dirname(paths[0]);
  while (folder !== '/' && !paths.every((path) => path.startsWith(`${folder}/`)))
    folder = posix.dirname(folder);
  return folder;
}
