import ts from 'typescript';
import { configsNaming } from '../../analysis/entry-points';
import { append, deleteFile, remove } from '../../edits';
import { isStarExport } from '../../edits/modules';
import type { Project } from '../../program/project';
import type { PartResult, Workspace } from '../part';

/** Deletes the files that this command has left without code, and takes them out of their barrels. */
export function deleteEmptiedFiles(
  { analysis, project }: Workspace,
  original: Project,
): PartResult {
  const emptied = analysis.index.project.files.filter(
    (file) => isEmpty(file) && file.text !== original.sourceFile(file.fileName)?.text,
  );

  const edits = emptied.flatMap((file) => {
    const statements = project.specifiersOf(file).map(({ parent }) => parent);
    const isWanted = configsNaming(project, file).length > 0 || !statements.every(isStarExport);
    // Without an export it would be no module.
    return isWanted ? append(file, 'export {};') : [deleteFile(file), ...statements.map(remove)];
  });
  return { edits, notes: [] };
}

function isEmpty({ statements }: ts.SourceFile): boolean {
  return statements.every((one) => ts.isImportDeclaration(one) && one.importClause);
}
