import ts from 'typescript';
import { topLevelNames } from '../analysis/names';
import type { Evaluator } from '../analysis/values/evaluator';
import { membersOf, type Value } from '../analysis/values/values';
import { remember } from '../collections';
import { type Edit, exportDeclaration, imported } from '../edits';

/** How another file can name a value: `import { name } from file`, then `name.path`. */
export interface Export {
  readonly file: string;
  readonly name: string;
  readonly path: readonly string[];
  readonly value: Value;
  /** Exports `name`, if the file does not yet. */
  readonly edit: Edit;
}

const exportsByEvaluator = new WeakMap<Evaluator, Map<ts.SourceFile, Export[]>>();

/** Looks among a file's top-level declarations, and two levels into groups and namespaces. */
export function findExport(
  evaluator: Evaluator,
  file: ts.SourceFile,
  isWanted: (value: Value) => boolean,
): Export | undefined {
  const byFile = remember(exportsByEvaluator, evaluator, () => new Map<ts.SourceFile, Export[]>());
  return remember(byFile, file, () => listExports(evaluator, file)).find(({ value }) =>
    isWanted(value),
  );
}

/** The expression for an export, as the text of an edit. */
export function referTo({ file, name, path }: Pick<Export, 'file' | 'name' | 'path'>): string {
  return [imported(name, file), ...path].join('.');
}

function listExports(evaluator: Evaluator, file: ts.SourceFile): Export[] {
  const exports = [...topLevelNames(file)]
    .filter(([, node]) => !ts.findAncestor(node, ts.isImportDeclaration))
    .map(([name, node]): Export => {
      const value = evaluator.evaluate(ts.getNameOfDeclaration(node as ts.Declaration) ?? node);
      return { file: file.fileName, name, path: [], value, edit: exportDeclaration(node) };
    });

  for (const parent of exports) {
    if (parent.value.kind !== 'object' || parent.path.length > 1) continue;
    for (const [name, value] of membersOf(parent.value)) {
      if (/^[\p{L}_$][\p{L}\d_$]*$/u.test(name))
        exports.push({ ...parent, path: [...parent.path, name], value });
    }
  }
  return exports;
}
