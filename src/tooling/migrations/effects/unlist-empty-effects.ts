import ts from 'typescript';
import { findDependents } from '../../analysis/references';
import { contains, isTypeNamed } from '../../analysis/syntax';
import { remove } from '../../edits';
import { findEffectRegistrations } from '../../ngrx/registrations/effect-registrations';
import { deleteUnused } from '../cleanup/delete-unused';
import { deleted } from '../notes';
import { isInTarget, type Job, NO_RESULT, type PartResult } from '../part';

/** Takes the classes that do nothing, as `ng generate effect` leaves them, out of their registrations. */
export function unlistEmptyEffects(job: Job): PartResult {
  const { project, index, slice } = job;
  const isIdle = (member: ts.ClassElement): boolean =>
    ts.isConstructorDeclaration(member)
      ? !member.body?.statements.length &&
        member.parameters.every(({ type }) => type && isTypeNamed(type, 'Actions', 'Store'))
      : ts.isPropertyDeclaration(member) &&
        /^inject\((Actions|Store)\)$/.test(member.initializer?.getText() ?? '');

  const empty = (slice ? [] : findEffectRegistrations(index).entries).flatMap(
    ({ item, registers: [owner] }) => {
      if (
        !ts.isClassDeclaration(owner) ||
        !owner.name ||
        owner.heritageClauses ||
        !owner.members.every(isIdle)
      )
        return [];
      const uses = findDependents(project, owner.name);
      // The registration also provides the class.
      return isInTarget(job, item) &&
        uses.every((use) => contains(item, use)) &&
        !job.heldBack(item)
        ? { item, name: owner.name }
        : [];
    },
  );
  if (!empty.length) return NO_RESULT;

  const items = empty.map(({ item }) => item);
  return {
    edits: [
      ...items.map(remove),
      ...deleteUnused(project, { wanted: empty.map(({ name }) => name), removed: items }).edits,
    ],
    notes: empty.map(({ name }) => deleted(name, 'empty effects class')),
  };
}
