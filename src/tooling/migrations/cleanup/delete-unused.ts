import ts from 'typescript';
import { declaredBy } from '../../analysis/names';
import { findDependents, findReferences } from '../../analysis/references';
import { contains, isExported } from '../../analysis/syntax';
import { declaredIn, holdersOf, isInert, wholeDeclarationOf } from '../../analysis/top-level';
import { groupBy, memoize } from '../../collections';
import { type Edit, remove } from '../../edits';
import type { Project } from '../../program/project';

export interface Deletion {
  /** The top-level names to delete, if nothing else uses them. */
  readonly wanted: readonly ts.Identifier[];
  /** Other files in which a helper goes too, once only deleted code uses it. */
  readonly helpersIn?: readonly ts.SourceFile[];
  /** Code that other edits of the batch remove. */
  readonly removed?: readonly ts.Node[];
  /** Code that other edits copy elsewhere, so that what it uses has to stay. */
  readonly copied?: readonly ts.Node[];
  /** Names that stay in any case. */
  readonly spared?: readonly ts.Identifier[];
}

/** Deletes declarations that nothing else uses, and the helpers that only they used. */
export function deleteUnused(
  project: Project,
  { wanted, helpersIn = [], removed = [], copied = [], spared = [] }: Deletion,
): { edits: Edit[]; names: ts.Identifier[] } {
  const area = new Set([
    ...[...wanted, ...removed].map((one) => one.getSourceFile()),
    ...helpersIn,
  ]);
  const names = [...area].flatMap(declaredIn);
  const wantedNames = new Set(wanted);
  const usesOf = memoize((name: ts.Identifier) => findDependents(project, name));
  const isIn = (places: readonly ts.Node[], use: ts.Node): boolean =>
    places.some((place) => contains(place, use));

  const doomed = new Set(
    names.filter((name) => !spared.includes(name) && (wantedNames.has(name) || isInert(name))),
  );
  const goes = (use: ts.Node): boolean =>
    !isIn(copied, use) &&
    (isIn(removed, use) ||
      (holdersOf(use).length > 0 && holdersOf(use).every((holder) => doomed.has(holder))));

  /** A local that cannot go must keep a use, or `noUnusedLocals` would reject it. */
  const strandedUsers = (): ts.Identifier[] =>
    names
      .filter(
        (name) =>
          !doomed.has(name) &&
          !isExported(name.parent as ts.Declaration) &&
          usesOf(name).every(goes),
      )
      .flatMap((name) => usesOf(name).flatMap(holdersOf));

  /** Those that are neither wanted nor left behind by something that is. */
  function bystanders(): ts.Identifier[] {
    const reached = new Set(wanted.filter((name) => doomed.has(name)));
    const isReached = (use: ts.Node): boolean =>
      isIn(removed, use) || holdersOf(use).some((holder) => reached.has(holder));
    for (let size = -1; size !== reached.size;) {
      size = reached.size;
      for (const name of doomed) if (usesOf(name).some(isReached)) reached.add(name);
    }
    return [...doomed].filter((name) => !reached.has(name));
  }

  for (let size = -1; size !== doomed.size;) {
    size = doomed.size;
    for (const name of doomed) if (!usesOf(name).every(goes)) doomed.delete(name);
    if (size === doomed.size) bystanders().forEach((name) => doomed.delete(name));
    if (size === doomed.size) strandedUsers().forEach((name) => doomed.delete(name));
  }

  const deleted = [...doomed];
  const exports = deleted.flatMap((name) => findReferences(project, name.parent).exports);
  return { names: deleted, edits: [...removeDeclarations(deleted), ...removeExports(exports)] };
}

/** Removes the largest piece that has no other name: a statement, a variable or an element. */
function removeDeclarations(names: readonly ts.Identifier[]): Edit[] {
  const isEmptied = (node: ts.Node): boolean =>
    declaredBy(node).every((one) => names.includes(one));
  const pieces = names.map((name) => {
    const declaration = wholeDeclarationOf(name);
    const statement = ts.isVariableDeclaration(declaration) ? [declaration.parent.parent] : [];
    return [...statement, declaration].find(isEmptied) ?? name.parent;
  });
  return [...new Set(pieces)].map(remove);
}

function removeExports(specifiers: readonly ts.ExportSpecifier[]): Edit[] {
  return [...groupBy(new Set(specifiers), ({ parent }) => [parent])].flatMap(([list, gone]) =>
    gone.length === list.elements.length ? remove(list.parent) : gone.map(remove),
  );
}
