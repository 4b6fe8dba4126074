import type ts from 'typescript';
import { uniqueBy } from '../../../collections';
import type { Slice } from '../../../plan/slices';
import { review, rewritten, staysClassic } from '../account';
import type { Job, PartResult } from '../part';
import { createContext } from './context';
import { CREATE_EFFECT, findEffectGroups } from './find-effects';
import { planGroup } from './plan-group';
import { registerHandlers } from './register-handlers';
import { findRegistrations } from './registrations';
import { reviewTiming } from './review-timing';
import { updateSpecs } from './specs/update-specs';

/** Turns the effects of a slice's feature, or of one file, into event handlers. */
export function rewriteEffects(job: Job): PartResult {
  const files = findFiles(job);
  const waiting = files.flatMap(({ file, slice }) =>
    slice && slice.status !== 'moved'
      ? staysClassic(
          file,
          `Effects move once their slice has. Run: ng generate ngrx-store-events-bridge:feature ${slice.key} --stage switched`,
        )
      : [],
  );
  if (waiting.length || !files.length) return { edits: [], notes: waiting };

  const context = createContext(job);
  const registrations = findRegistrations(context.index);
  const plans = files
    .flatMap(({ file }) => findEffectGroups(context.index.evaluator, file))
    .map((group) => planGroup(context, group, registrations));
  const groups = plans.flatMap(({ moved }) => moved ?? []);
  const handlers = groups.flatMap(({ handlers }) => handlers);
  const specs = updateSpecs(context, groups);

  return {
    edits: [
      ...groups.flatMap(({ edits }) => edits),
      ...registerHandlers(context, groups, registrations),
      ...specs.edits,
    ],
    notes: [
      ...handlers.map(({ effect }) => rewritten(effect.call, 'effect')),
      ...plans
        .flatMap(({ skips }) => skips)
        .map(({ node, reason }) => staysClassic(node, reason, 'effect')),
      ...handlers
        .filter(({ output }) => output === 'any actions')
        .map(({ effect }) =>
          review(
            effect.call,
            'Not all that this handler emits is known and linked, so it still dispatches to the Store. Make it return events before you remove the Store.',
          ),
        ),
      ...reviewTiming(context, handlers),
      ...specs.notes,
    ],
  };
}

/** The target's files that have effects, each with the slice whose feature it is part of. */
function findFiles({ analysis, apps, slice, file }: Job): { file: ts.SourceFile; slice?: Slice }[] {
  const all = new Set(analysis.index.calls(CREATE_EFFECT).map((call) => call.getSourceFile()));
  const owned = apps.flatMap(({ slices, files, ownerOf }) => {
    return [...all]
      .filter((one) =>
        file ? one === file : files.has(one.fileName) && ownerOf(one) === slice?.key,
      )
      .map((one) => ({ file: one, slice: slices.find(({ key }) => key === ownerOf(one)) }));
  });
  return uniqueBy(owned, ({ file }) => file);
}
