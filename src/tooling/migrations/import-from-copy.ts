import { posix } from 'node:path';
import ts from 'typescript';
import { identifiersIn, isShadowed } from '../analysis/names';
import { contains } from '../analysis/syntax';
import { groupBy } from '../collections';
import { createFile, type Edit, imported, quote, remove, replace } from '../edits';
import { Modules, specifierOf } from '../edits/modules';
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

    const imports = own.flatMap((file) =>
      file.statements
        .filter(ts.isImportDeclaration)
        .filter((statement) => specifierOf(statement) === from)
        .flatMap((statement) => moveImport(statement, path)),
    );
    return [...imports, ...(existing ? [] : [createFile(path, text)])];
  });
}

/** Each use names the new place, so that its import goes where the file has its other ones. */
function moveImport({ importClause, moduleSpecifier }: ts.ImportDeclaration, path: string): Edit[] {
  const file = moduleSpecifier.getSourceFile();
  const bindings = importClause?.namedBindings;
  if (!bindings || !ts.isNamedImports(bindings))
    return [replace(moduleSpecifier, quote(relativePath(file.fileName, path)))];

  return bindings.elements.flatMap((element) => {
    const { name, propertyName = name } = element;
    const uses = identifiersIn(file).filter(
      (use) => !contains(element, use) && use.text === name.text && !isShadowed(use.text, use),
    );
    return uses.length
      ? uses.map((use) =>
          replace(
            use,
            imported(propertyName.text, path, { as: name.text, isType: ts.isPartOfTypeNode(use) }),
          ),
        )
      : remove(bindings.elements.length > 1 ? element : bindings.parent.parent);
  });
}

export function folderAbove(paths: readonly string[]): string {
  let folder = posix.dirname(paths[0]);
  while (folder !== '/' && !paths.every((path) => path.startsWith(`${folder}/`)))
    folder = posix.dirname(folder);
  return folder;
}
