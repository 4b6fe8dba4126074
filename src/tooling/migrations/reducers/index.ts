import { uniqueBy } from '../../collections';
import type { Slice } from '../../ngrx/slices';
import type { Reason } from '../../reason';
import { featureCommand, findRunner } from '../feature-command';
import { staysClassic } from '../notes';
import { isInTarget, type Job, type Part, type PartResult } from '../part';
import { rewriteSlice } from './rewrite-slice';

/** Turns the `on()` cases of a hosted reducer into `withReducer()` cases. */
export const rewriteReducer: Part = (job) => {
  const slice = job.slice as Slice;
  const [store, ...others] = new Set(slice.stores.map((one) => one.store));
  const library = slice.classicReducers.find(({ library }) => library)?.library;
  if (library && slice.status === 'classic')
    return skip(slice, { code: 'slice-of-library', name: library });
  if (slice.status === 'classic') {
    const command = featureCommand(findRunner(job.analysis.index.project), slice.key, 'shadow');
    return skip(slice, { code: 'slice-has-no-store', name: command });
  }
  return store && !others.length ? rewriteSlice(job, slice, store) : skip(slice, 'ambiguous-store');
};

function skip({ origin }: Slice, reason: Reason): PartResult {
  return { edits: [], notes: [staysClassic(origin, reason, 'reducer')] };
}

/** One job for each slice whose reducer or store is among the job's files. */
export function splitBySlice(job: Job): Job[] {
  if (job.slice) return [job];
  return uniqueBy(
    job.apps.flatMap(({ slices }) => slices),
    ({ origin }) => origin,
  )
    .filter(({ nodes, stores }) =>
      [...nodes, ...stores.flatMap(({ store }) => store ?? [])].some((node) =>
        isInTarget(job, node),
      ),
    )
    .map((slice) => ({ ...job, slice }));
}
