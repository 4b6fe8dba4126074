import ts from 'typescript';
import {
  declaredBy,
  identifiersIn,
  isShadowed,
  mentionsOf,
  topLevelNames,
} from '../analysis/names';
import { contains, isExported } from '../analysis/syntax';
import { type Draft, splice } from './draft';
import { type Edit, remove, replaceRange } from './edits';
import { toSplices } from './lists';
import { isSameExport, type Modules } from './modules';
import { findPlaceholders } from './placeholders';
import { parse } from './read-source';

/** Removes the imports that the edits have left unused. One that was unused before stays. */
export function removeUnusedImports(
  draft: Draft,
  textBefore: string,
  mayGo = (_name: string): boolean => true,
): Draft {
  const file = parse(draft.path, draft.text);
  const unusedBefore = new Set(unusedImportsOf(parse(draft.path, textBefore)));
  const unused = new Set(
    unusedImportsOf(file).filter((name) => !unusedBefore.has(name) && mayGo(name)),
  );
  const isUnused = ({ text }: ts.Identifier): boolean => unused.has(text);

  const edits = file.statements.filter(ts.isImportDeclaration).flatMap((statement): Edit[] => {
    const names = declaredBy(statement);
    if (names.length && names.every(isUnused)) return [remove(statement)];

    const { name, namedBindings } = statement.importClause ?? {};
    if (name && namedBindings && identifiersIn(namedBindings).every(isUnused))
      return [replaceRange(file, name.end, namedBindings.end, '')];
    return names
      .filter(isUnused)
      .map((one) =>
        one === name && namedBindings
          ? replaceRange(file, name.getStart(), namedBindings.getStart(), '')
          : remove(one.parent),
      );
  });
  return splice(draft, toSplices(edits));
}

/** Removes the unused imports whose names a placeholder wants for something else. */
export function freeNames(modules: Modules, draft: Draft, textBefore: string): Draft {
  const bindings = topLevelNames(parse(draft.path, draft.text));
  const wanted = findPlaceholders(draft.text).map(({ wanted }) => ({
    ...wanted,
    from: modules.resolve(wanted.from, draft.path),
  }));

  return removeUnusedImports(draft, textBefore, (local) => {
    const existing = modules.importOf(bindings.get(local));
    return (
      !!existing &&
      wanted.some(({ name, as = name }) => as === local) &&
      !wanted.some((one) => isSameExport(modules.originOf(one), modules.originOf(existing)))
    );
  });
}

function unusedImportsOf(file: ts.SourceFile): string[] {
  const imports = file.statements.filter(ts.isImportDeclaration);
  const unused = new Set(imports.flatMap(declaredBy).map(({ text }) => text));
  for (const statement of file.statements.filter((one) => !ts.isImportDeclaration(one))) {
    for (const name of identifiersIn(statement)) {
      if (unused.has(name.text) && !isShadowed(name.text, name)) unused.delete(name.text);
    }
  }
  return [...unused];
}

/** Removes the private types that the edits have left unused, which `noUnusedLocals` would reject. */
export function removeUnusedTypes(draft: Draft, textBefore: string): Draft {
  const unusedBefore = unusedTypesOf(parse(draft.path, textBefore)).map(({ name }) => name.text);
  const unused = unusedTypesOf(parse(draft.path, draft.text)).filter(
    ({ name }) => !unusedBefore.includes(name.text),
  );
  // One may have been the last user of another.
  return unused.length
    ? removeUnusedTypes(splice(draft, toSplices(unused.map(remove))), textBefore)
    : draft;
}

function unusedTypesOf(file: ts.SourceFile): (ts.InterfaceDeclaration | ts.TypeAliasDeclaration)[] {
  return file.statements
    .filter((one) => ts.isInterfaceDeclaration(one) || ts.isTypeAliasDeclaration(one))
    .filter((type) => ts.isExternalModule(file) && !isExported(type))
    .filter((type) => mentionsOf(file, type.name.text).every((name) => contains(type, name)));
}
