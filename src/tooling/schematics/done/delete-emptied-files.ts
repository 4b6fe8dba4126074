import ts from 'typescript';
import type { Project } from '../../project/load-project';
import { append, deleteFile, remove } from '../editing';
import { isStarExport } from '../editing/modules';
import type { PartResult } from '../rewrite/part';
import type { MovedSlice } from './step';

/** Deletes the files that this command has left without code, and takes them out of their barrels. */
export function deleteEmptiedFiles({ analysis, files }: MovedSlice, original: Project): PartResult {
  const emptied = analysis.index.project.files.filter(
    (file) => isEmpty(file) && file.text !== original.sourceFile(file.fileName)?.text,
  );

  const edits = emptied.flatMap((file) => {
    const statements = files.specifiersOf(file).map(({ parent }) => parent);
    const isWanted = files.isNamedInConfig(file) || !statements.every(isStarExport);
    // Without an export it would be no module.
    return isWanted ? append(file, 'export {};') : [deleteFile(file), ...statements.map(remove)];
  });
  return { edits, notes: [] };
}

function isEmpty({ statements }: ts.SourceFile): boolean {
  return statements.every((one) => ts.isImportDeclaration(one) && one.importClause);
}
