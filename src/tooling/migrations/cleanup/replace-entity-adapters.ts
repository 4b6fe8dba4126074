import type ts from 'typescript';
import { importsFrom } from '../../analysis/names';
import { importFromCopy } from '../import-from-copy';
import { rewritten, staysClassic } from '../notes';
import { NO_RESULT, type PartResult } from '../part';
import type { MovedSlice } from './moved-slice';

const ENTITY = '@ngrx/entity';
const COPY = 'entity-adapter.ts';

/**
 * Has the slice's files take the app's own adapter, once no generator needs to know NgRx's. The
 * entities of `@ngrx/signals` have another shape, which saved data would not fit.
 */
export function replaceEntityAdapters(moved: MovedSlice): PartResult {
  const { project, index, apps, key, owns, slice } = moved;
  const isClassic =
    slice?.stores.some(({ hosted }) => hosted?.cases.length) ||
    apps.some(({ facts }) =>
      facts.readers.some(({ kind, keys }) => kind === 'select' && keys.includes(key)),
    );
  const all = [...project.files, ...project.specs].filter((file) => importsFrom(file, ENTITY));
  if (isClassic || !all.length) return NO_RESULT;

  const hasOtherAdapter = index.calls(`${ENTITY}:createEntityAdapter`).some((call) => !owns(call));
  const isLoaded = ({ fileName }: ts.SourceFile): boolean =>
    apps.some(({ files }) => files.has(fileName));
  const due = all.filter(
    (file) => owns(file) || (!hasOtherAdapter && (isLoaded(file) || project.isSpec(file))),
  );
  const held = due.length ? moved.heldBack(moved.store) : undefined;
  if (held) return { edits: [], notes: [staysClassic(due[0], held, 'entity adapter')] };

  const calls = index.calls(`${ENTITY}:createEntityAdapter`).filter(owns);
  return {
    edits: importFromCopy(project, due, all, ENTITY, COPY),
    notes: calls.map((call) => rewritten(call, 'entity adapter')),
  };
}
