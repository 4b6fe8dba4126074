import type ts from 'typescript';
import { CREATE_EFFECT, findEffectGroups } from '../../ngrx/effects/effect';
import { findEffectRegistrations } from '../../ngrx/registrations/effect-registrations';
import type { Reason } from '../../reason';
import { featureCommand, findRunner } from '../feature-command';
import { review, rewritten, staysClassic } from '../notes';
import type { Job, PartResult } from '../part';
import { createContext } from './context';
import { planGroup } from './plan-group';
import { registerHandlers } from './register-handlers';
import { updateSpecs } from './specs/update-specs';

/** Turns the effects of a slice's feature, or of one file, into event handlers. */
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
  const context = createContext(job);
  const registrations = findEffectRegistrations(context.index);
  const plans = files
    .flatMap((file) => findEffectGroups(context.index, file))
    .map((group) => planGroup(context, group, registrations));
  const groups = plans.flatMap(({ moved }) => moved ?? []);
  const handlers = groups.flatMap(({ handlers }) => handlers);
  const specs = updateSpecs(context, groups);

  return {
    edits: [
      ...groups.flatMap(({ edits }) => edits),
      ...registerHandlers(context, groups),
      ...specs.edits,
    ],
    notes: [
      ...handlers.map(({ effect }) => rewritten(effect.call, 'effect')),
      ...plans
        .flatMap(({ skips }) => skips)
        .map(({ node, reason }) => staysClassic(node, reason, 'effect')),
      ...groups.flatMap(({ viaStore }) => viaStore).map(({ node, reason }) => review(node, reason)),
      ...specs.notes,
    ],
  };
}

/** The target's files that have effects. */
function findFiles({ analysis, apps, slice, file }: Job): ts.SourceFile[] {
  const all = new Set(analysis.index.calls(CREATE_EFFECT).map((call) => call.getSourceFile()));
  return [...all].filter((one) =>
    file
      ? one === file
      : apps.some(({ files, ownerOf }) => files.has(one.fileName) && ownerOf(one) === slice?.key),
  );
}
