import type ts from 'typescript';
import { findReferences } from '../../analysis/references';
import { type Note, rewritten, staysClassic } from '../../report/summary';
import type { PartResult } from '../part';
import { findReducers, findSelectors } from './classic-code';
import { deleteUnused } from './delete-unused';
import type { MovedSlice } from './step';

/** Deletes the slice's selectors and reducers that nothing uses any more. */
export function deleteClassicCode(moved: MovedSlice): PartResult {
  const { analysis, files, owns } = moved;
  const selectors = findSelectors(moved);
  const wanted = [...new Set([...selectors, ...findReducers(moved)])];
  const { edits, deleted } = deleteUnused(files, {
    wanted,
    helpersIn: analysis.index.project.files.filter(owns),
  });

  function explain(name: ts.Identifier): Note | [] {
    if (deleted.includes(name))
      return rewritten(name, selectors.includes(name) ? 'deleted selector' : 'deleted reducer');

    const { uses } = findReferences(files, name);
    if (uses.some((use) => use === use.getSourceFile()))
      return staysClassic(name, 'A library exports this. Take it out of the entry point first.');
    return uses.length && uses.every((use) => files.isTest(use))
      ? staysClassic(name, 'Only specs use this. Point them at the store, and it goes.')
      : [];
  }

  return { edits, notes: wanted.flatMap(explain) };
}
