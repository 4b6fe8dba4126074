import { groupBy, uniqueBy } from '../../collections';
import type { Skip } from '../../edits';
import { type Note, staysClassic } from '../../report/summary';

/** One note for each reason why something stays. `plan` lists all the places. */
export function keeps(what: string, causes: readonly Skip[]): Note[] {
  return [...groupBy(causes, ({ reason }) => [reason])].map(([reason, group]) => {
    const [{ node }, ...more] = uniqueBy(group, ({ node }) => node);
    const count = more.length ? ` The first of ${more.length + 1} places:` : '';
    return staysClassic(node, `Keeps ${what}: ${reason}.${count}`);
  });
}
