import type ts from 'typescript';
import type { AnalyzedApp } from '../../ngrx/analyze';
import { CREATE_EFFECT, findEffectGroups } from '../../ngrx/effects/effect';
import { findEffectRegistrations } from '../../ngrx/registrations/effect-registrations';
import { findRemaining } from '../../ngrx/remaining';
import type { Slice } from '../../ngrx/slices';
import type { Reason } from '../../reason';
import { featureCommand, findRunner } from '../feature-command';
import { review, rewritten, staysClassic } from '../notes';
import { isInTarget, type Job, type PartResult } from '../part';
import { createContext } from './context';
import { planGroup } from './plan-group';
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
function findFiles(job: Job): ts.SourceFile[] {
  const all = new Set(job.index.calls(CREATE_EFFECT).map((call) => call.getSourceFile()));
  const ofSlice = job.slice && findEffectFiles(job.apps, job.slice.key);
  return [...all].filter((file) => isInTarget(job, file) && (!ofSlice || ofSlice.has(file)));
}

/**
 * The files whose effects hear or make the slice's actions, select it, or lie in its feature. One
 * that serves a classic slice in that slice's own feature waits for it.
 */
function findEffectFiles(apps: readonly AnalyzedApp[], key: string): Set<ts.SourceFile> {
  return new Set(
    apps.flatMap((app) => {
      const filesOf = (slice: Slice): ts.SourceFile[] =>
        findRemaining(app, slice).effects.map(({ node }) => node.getSourceFile());
      const waiting = app.slices
        .filter((other) => other.status !== 'moved' && other.key !== key)
        .filter(({ classicReducers }) => !classicReducers.some(({ library }) => library))
        .flatMap((other) => filesOf(other).filter((file) => app.ownerOf(file) === other.key));
      return app.slices
        .filter((slice) => slice.key === key)
        .flatMap(filesOf)
        .filter((file) => !waiting.includes(file));
    }),
  );
}
