import ts from 'typescript';
import { calledNameOf } from '../../analysis/calls';
import { findReferences } from '../../analysis/references';
import { append, type Edit, imported, replace } from '../../edits';
import type { Entry } from '../../ngrx/reducers/read-cases';
import type { Slice } from '../../ngrx/slices';
import { detailsOf, type ReasonCode } from '../../reason';
import { UNWRAP, WRAP } from '../host/host-reducer';
import { createLinker } from '../links/create-linker';
import { type Job, NO_RESULT } from '../part';
import { chooseCases } from './choose-cases';
import { forHost, type Host } from './host';

/** These cases are exact only if their result replaces the state, which a patch does not do. */
const NEEDS_ONE_KEY: readonly ReasonCode[] = [
  'unknown-state-keys',
  'case-adds-key',
  'case-drops-key',
  'case-removes-key',
  'case-replaces-state',
  'case-mutates-state',
  'case-copies-state',
  'case-reads-keys',
  'case-compares-state',
];

/** Gives the store one key, `value`, for a slice whose cases cannot be patches of fixed keys. */
export const putUnderOneKey = forHost((job, host) => {
  const { call, hosted, interferences } = host;
  if (hosted.kind !== 'cases' || call.arguments.length > 1 || call.typeArguments) return NO_RESULT;
  if (!canChangeKeys(job, host) || job.heldBack(call)) return NO_RESULT;

  const linker = createLinker(job.fileSystem, job.analysis, job.slice);
  const { kept } = chooseCases(
    { ...job, linker, interferences, storeFile: call.getSourceFile(), staysHosted: false },
    hosted,
  );
  if (!kept.some(needsOneKey)) return NO_RESULT;

  const [reducer] = call.arguments;
  const wrapped = `${imported('combineReducers', '@ngrx/store')}({ value: ${reducer.getText()} })`;
  return { edits: [replace(reducer, wrapped), projectMirror(job.slice)], notes: [] };
});

export const needsOneKey = ({ reason }: Entry): boolean =>
  !!reason && NEEDS_ONE_KEY.includes(detailsOf(reason).code);

export const projectMirror = ({ stores }: Slice): Edit => append(stores[0].site.node, UNWRAP, WRAP);

/** Nothing but the mirror knows the store's keys yet. */
export function canChangeKeys(
  { project, slice }: Job & { slice: Slice },
  { store, call }: Host,
): boolean {
  const mirror = slice.stores[0].site.node;
  const isBare = store.arguments.every(
    (one) => one === call || one === mirror || ts.isObjectLiteralExpression(one),
  );
  const { uses, possibleUses, entryPoints } = findReferences(project, store.parent);
  return (
    isBare &&
    mirror.arguments.length === 1 &&
    !possibleUses.length &&
    !entryPoints.length &&
    uses.every(({ parent }) => calledNameOf(parent) === 'withEagerStores')
  );
}
