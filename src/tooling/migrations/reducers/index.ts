import { uniqueBy } from '../../collections';
import type { Slice } from '../../ngrx/slices';
import type { Reason } from '../../reason';
import { featureCommand, findRunner } from '../feature-command';
import { staysClassic } from '../notes';
import type { Job, Part, PartResult } from '../part';
import { rewriteSlice } from './rewrite-slice';

/** Turns the `on()` cases of a hosted reducer into `withReducer()` cases. */
export const rewriteReducer: Part = (job) => {
  const results: PartResult[] = [];
  for (const slice of job.slice ? [job.slice] : slicesIn(job)) {
    // Two slices may mark the same action, so one batch holds the edits of only one.
    const hasToWait = results.some(({ edits }) => edits.length);
    results.push(hasToWait ? skip(slice, 'second-slice-in-file') : rewriteOne(job, slice));
  }
  return {
    edits: results.flatMap(({ edits }) => edits),
    notes: results.flatMap(({ notes }) => notes),
  };
};

function rewriteOne(job: Job, slice: Slice): PartResult {
  const [store, ...others] = new Set(slice.stores.map((one) => one.store));
  const library = slice.classicReducers.find(({ library }) => library)?.library;
  if (library && slice.status === 'classic')
    return skip(slice, { code: 'slice-of-library', name: library });
  if (slice.status === 'classic') {
    const command = featureCommand(findRunner(job.analysis.index.project), slice.key, 'shadow');
    return skip(slice, { code: 'slice-has-no-store', name: command });
  }
  return store && !others.length ? rewriteSlice(job, slice, store) : skip(slice, 'ambiguous-store');
}

function skip({ origin }: Slice, reason: Reason): PartResult {
  return { edits: [], notes: [staysClassic(origin, reason, 'reducer')] };
}

/** The slices whose reducer or store is in the job's file. */
function slicesIn({ apps, file }: Job): Slice[] {
  return uniqueBy(
    apps.flatMap(({ slices }) => slices),
    ({ origin }) => origin,
  ).filter(({ nodes, stores }) =>
    [...nodes, ...stores.flatMap(({ store }) => store ?? [])].some(
      (node) => node.getSourceFile() === file,
    ),
  );
}
