import { createLinker, type LinkedEvent } from '../links';
import type { Linker } from '../links/create-linker';
import { findRoots } from '../links/provide-bridge';
import { type Note, review, staysClassic } from '../notes';
import { NO_RESULT, type PartResult } from '../part';
import type { Job } from './job';

/** Marks and registers the actions of each slice's reducer and effects. The stores need none of them yet. */
export function linkActions(jobs: readonly Job[]): PartResult {
  if (!jobs.length) return NO_RESULT;
  const [{ fileSystem, analysis, slice }] = jobs;
  const linker = createLinker(fileSystem, analysis, jobs.length > 1 ? undefined : slice);
  const results = jobs.map((job) => linkSlice(job, linker));
  return {
    edits: linker.edits(results.flatMap(({ events }) => events)),
    notes: results.flatMap(({ notes }) => notes),
  };
}

function linkSlice(
  { analysis, slice, apps }: Job,
  linker: Linker,
): { events: LinkedEvent[]; notes: Note[] } {
  const [{ ownerOf, facts }] = apps;
  const effects = facts.handlers.filter(
    ({ kind, node }) => kind === 'effect' && ownerOf(node) === slice.key,
  );
  const uses = [
    ...slice.reduced.values(),
    ...effects.flatMap(({ matched, produced }) => [...matched, ...produced]),
  ];
  const types = new Set(
    uses.filter(({ creator }) => creator?.side !== 'event' || creator.mark).map(({ type }) => type),
  );

  const user = (slice.stores[0].store ?? slice.origin).getSourceFile();
  const events: LinkedEvent[] = [];
  const notes: Note[] = [];
  for (const type of types) {
    const result = linker.eventFor(type, user, { slice });
    const declaration = facts.actions.find((action) => action.type === type);
    if ('reason' in result)
      notes.push(staysClassic(declaration?.origin ?? slice.origin, result.reason, 'link'));
    else events.push(result);
  }
  if (!Object.values(findRoots(analysis.index, apps)).flat().length)
    notes.push(review(slice.origin, { code: 'no-root-store', slice: slice.key }));
  return { events, notes };
}
