import type ts from 'typescript';
import { findDependents } from '../../analysis/references';
import { deleted, type Note, staysClassic } from '../notes';
import type { PartResult } from '../part';
import { findActionTypes, findReducers, findSelectors } from './classic-code';
import { deleteUnused } from './delete-unused';
import type { MovedSlice } from './moved-slice';

/** Deletes the slice's selectors and reducers that nothing uses any more. */
export function deleteClassicCode(moved: MovedSlice): PartResult {
  const { analysis, project, owns } = moved;
  const selectors = findSelectors(moved);
  const types = findActionTypes(moved);
  const wanted = [...new Set([...selectors, ...findReducers(moved), ...types])];
  const held = new Map(wanted.map((name) => [name, moved.heldBack(name)]));
  const { edits, names } = deleteUnused(project, {
    wanted,
    spared: wanted.filter((name) => held.get(name)),
    helpersIn: analysis.index.project.files.filter(owns),
  });

  function explain(name: ts.Identifier): Note | [] {
    const reason = held.get(name);
    if (reason) return staysClassic(name, reason);
    if (types.includes(name)) return names.includes(name) ? deleted(name, 'action type') : [];
    if (names.includes(name))
      return deleted(name, selectors.includes(name) ? 'selector' : 'reducer');

    const uses = findDependents(project, name);
    if (uses.some((use) => use === use.getSourceFile()))
      return staysClassic(name, 'exported-by-library');
    return uses.length && uses.every((use) => project.isSpec(use))
      ? staysClassic(name, 'used-by-specs-only')
      : [];
  }

  return { edits, notes: wanted.flatMap(explain) };
}
