import type ts from 'typescript';
import { uniqueBy } from '../../collections';
import { withoutRepeats } from '../../edits';
import { CREATE_EFFECT, hasInitHook } from '../../ngrx/effects/effect';
import { findEffectRegistrations } from '../../ngrx/registrations/effect-registrations';
import type { Reason } from '../../reason';
import { featureCommand, findRunner } from '../feature-command';
import { review, rewritten, staysClassic } from '../notes';
import { isInTarget, type Job, type PartResult } from '../part';
import { createContext } from './context';
import { findEffectFiles } from './effect-files';
import { findFamilies, planFamily } from './families';
import { reviewHearing } from './read-listener';
import { registerHandlers } from './register-handlers';
import { updateSpecs } from './specs/update-specs';

/** Turns the effects of a slice, or of some files, into event handlers. */
export function rewriteEffects(job: Job): PartResult {
  const { slice } = job;
  const files = findFiles(job);
  if (!files.length) return { edits: [], notes: [] };
  if (!slice || slice.status === 'moved') return rewriteFiles(job, files);

  const command = featureCommand(findRunner(job.analysis.index.project), slice.key, 'switched');
  const reason: Reason = { code: 'effects-precede-slice', name: command };
  return { edits: [], notes: files.map((file) => staysClassic(file, reason)) };
}

export function rewriteFiles(job: Job, files: readonly ts.SourceFile[]): PartResult {
  const context = createContext(job, { byCaller: true });
  const registrations = findEffectRegistrations(context.index);
  const plans = findFamilies(context, files, registrations).flatMap((family) =>
    planFamily(context, family, registrations),
  );
  const groups = plans.flatMap(({ moved }) => moved ?? []);
  const handlers = uniqueBy(
    groups.flatMap(({ handlers }) => handlers),
    ({ effect }) => effect,
  );
  const specs = updateSpecs(context, groups);

  return {
    edits: [
      ...withoutRepeats(groups.flatMap(({ edits }) => edits)),
      ...registerHandlers(context, groups),
      ...specs.edits,
    ],
    notes: [
      ...handlers.map(({ effect }) => rewritten(effect.call, 'effect')),
      ...plans
        .flatMap(({ skips }) => skips)
        .map(({ node, reason }) => staysClassic(node, reason, 'effect')),
      ...groups.flatMap(({ viaStore }) => viaStore).map(({ node, reason }) => review(node, reason)),
      ...handlers.flatMap(({ listeners }) => listeners).flatMap(reviewHearing),
      ...specs.notes,
    ],
  };
}

/** The target's files that have effects. */
function findFiles(job: Job): ts.SourceFile[] {
  const withEffects = [...job.index.calls(CREATE_EFFECT), ...job.index.classes.filter(hasInitHook)];
  const all = new Set(withEffects.map((node) => node.getSourceFile()));
  const ofSlice = job.slice && findEffectFiles(job.apps, job.slice.key);
  return [...all].filter((file) => isInTarget(job, file) && (!ofSlice || ofSlice.has(file)));
}
