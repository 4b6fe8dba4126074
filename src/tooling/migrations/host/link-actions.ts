import { createOwnership } from '../../ngrx/ownership';
import { createLinker, type LinkedEvent } from '../links';
import { findRoots } from '../links/provide-bridge';
import { type Note, review, staysClassic } from '../notes';
import type { PartResult } from '../part';
import type { Job } from './job';

/** Marks and registers the actions of the slice's reducer and effects. The store needs none of them yet. */
export function linkActions({ fileSystem, analysis, slice, apps }: Job): PartResult {
  const [{ slices, facts }] = apps;
  const ownerOf = createOwnership(slices);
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

  const linker = createLinker(fileSystem, analysis, slice);
  const user = (slice.stores[0].store ?? slice.origin).getSourceFile();
  const events: LinkedEvent[] = [];
  const notes: Note[] = [];
  for (const type of types) {
    const result = linker.eventFor(type, user);
    const declaration = facts.actions.find((action) => action.type === type);
    if ('reason' in result)
      notes.push(staysClassic(declaration?.origin ?? slice.origin, result.reason, 'link'));
    else events.push(result);
  }
  if (!Object.values(findRoots(analysis.index, apps)).flat().length)
    notes.push(review(slice.origin, { code: 'no-root-store', slice: slice.key }));
  return { edits: linker.edits(events), notes };
}
