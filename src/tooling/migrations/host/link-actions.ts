import { count, groupBy } from '../../collections';
import type { Edit } from '../../edits';
import { createOwnership } from '../../ngrx/ownership';
import { createLinker, type LinkedEvent } from '../links';
import { findRoots } from '../links/provide-bridge';
import type { Job } from './job';

/** Marks and registers the actions of the slice's reducer and effects. The store needs none of them yet. */
export function linkActions({ tree, analysis, slice, apps }: Job): {
  edits: Edit[];
  warnings: string[];
} {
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

  const linker = createLinker(tree, analysis, slice);
  const user = (slice.stores[0].store ?? slice.origin).getSourceFile();
  const events: LinkedEvent[] = [];
  const unlinked: { type: string; reason: string }[] = [];
  for (const type of types) {
    const result = linker.eventFor(type, user);
    if ('reason' in result) unlinked.push({ type, ...result });
    else events.push(result);
  }

  const warnings = [...groupBy(unlinked, ({ reason }) => [reason])].map(
    ([reason, [first, ...others]]) => {
      const subject = others.length
        ? `"${first.type}" and ${count(others.length, 'other action')} are`
        : `"${first.type}" is`;
      return `${subject} not linked, which only a rewrite needs. ${reason}`;
    },
  );
  if (!Object.values(findRoots(analysis.index, apps)).flat().length) {
    warnings.push(
      `Found no root Store that loads "${slice.key}". Add provideStoreEventsBridge() to each app that does.`,
    );
  }
  return { edits: linker.edits(events), warnings };
}
