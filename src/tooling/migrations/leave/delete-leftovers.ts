import ts from 'typescript';
import { mentions } from '../../analysis/names';
import { holdersOf, isInert, wholeDeclarationOf } from '../../analysis/top-level';
import { deleteUnused } from '../cleanup/delete-unused';
import { deleted } from '../notes';
import type { PartResult } from '../part';
import { findClassicUses } from './classic-uses';
import type { Leaving } from './leaving';

/** Deletes the classic declarations that nothing uses, and the types of the root state with these keys. */
export function deleteLeftovers(leaving: Leaving, keys: ReadonlySet<string>): PartResult {
  const { project, checker, files } = leaving;
  function isRootState(type: ts.InterfaceDeclaration | ts.TypeAliasDeclaration): boolean {
    const properties = checker.getTypeAtLocation(type).getProperties();
    const isNamedSo = /^(App|Root)State$/.test(type.name.text);
    return properties.length ? properties.every(({ name }) => keys.has(name)) : isNamedSo;
  }

  const classic = files
    .flatMap(findClassicUses)
    .flatMap(({ node }) => holdersOf(node))
    // Code that injects is the app's own, and no leftover.
    .filter((name) => isInert(name) && !mentions(wholeDeclarationOf(name), 'inject'));
  const types = files
    .flatMap(({ statements }) =>
      statements.filter((one) => ts.isInterfaceDeclaration(one) || ts.isTypeAliasDeclaration(one)),
    )
    .filter((type) => /State/.test(type.name.text) && isRootState(type))
    .map(({ name }) => name);
  const wanted = [...new Set([...classic, ...types])];
  const { edits, names } = deleteUnused(project, {
    wanted,
    helpersIn: files.filter((file) => mentions(file, 'withReducer')),
  });
  return { edits, notes: names.map((name) => deleted(name, 'unused declaration')) };
}
