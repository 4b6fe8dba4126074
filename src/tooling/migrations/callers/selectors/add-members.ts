import { groupBy } from '../../../collections';
import type { Edit } from '../../../edits';
import type { Member } from './member';

/** Adds the members to their stores, each after those that it needs. */
export function addMembers(wanted: readonly Member[]): Edit[] {
  const ordered = new Set<Member>();
  const shown = new Set(wanted);

  function add(member: Member): void {
    if (ordered.has(member)) return;
    for (const need of member.needs) {
      if (need.store !== member.store || need.feature !== member.feature) shown.add(need);
      add(need);
    }
    ordered.add(member);
  }
  wanted.forEach(add);

  return [...groupBy([...ordered], ({ store }) => [store])].flatMap(([store, members]) =>
    store.edits(members, shown),
  );
}
