import ts from 'typescript';
import { findAll } from '../../../../evaluation/syntax';
import type { Edit } from '../../../editing';
import { type Note, review, rewritten } from '../../account';
import type { PartResult } from '../../part';
import type { Context } from '../context';
import type { MovedGroup } from '../plan-group';
import { calleeOf } from '../syntax';
import { adaptSpec } from './adapt-spec';
import { isRegistration, readSubject } from './read-spec';
import { swapSpec } from './swap-spec';

/** No assertion is removed or weakened. What cannot follow is listed. */
export function updateSpecs(context: Context, groups: readonly MovedGroup[]): PartResult {
  const { specs } = context;
  const edits: Edit[] = [];
  const notes: Note[] = [];

  for (const spec of groups.length
    ? specs.importing(...groups.map(({ group }) => group.owner.getSourceFile()))
    : []) {
    const subjects = groups.flatMap((moved) => readSubject(specs, spec, moved) ?? []);
    if (!subjects.length) continue;

    const isRun = subjects.some(({ listed }) => listed.some(isRegistration));
    const swapped = isRun ? undefined : swapSpec(context, spec, subjects);
    const update = swapped ? { edits: swapped, skips: [] } : adaptSpec(spec, subjects);
    const metadata = findAll(spec, ts.isCallExpression).filter(
      (call) => calleeOf(specs.evaluator, call) === '@ngrx/effects:getEffectsMetadata',
    );

    edits.push(...update.edits);
    notes.push(
      ...(update.edits.length ? [rewritten(spec, 'spec')] : []),
      ...update.skips.map(({ node, reason }) => review(node, reason)),
      ...metadata.map((call) =>
        review(
          call,
          "A handler has no metadata, so this spec fails. Test what the handlers' store dispatches instead.",
        ),
      ),
    );
  }
  return { edits, notes };
}
