import { at } from '../../program/location';
import type { Party, SlicePlan } from '../plan/plan-models';
import { type Html, markup, place, small, table } from './html';
import { describeSlice, type RankedSlice } from './plan-wording';
import { renderNeighbours } from './render-neighbours';

export function renderSlice(
  slice: RankedSlice,
  slices: readonly RankedSlice[],
  idOf: (slice: SlicePlan) => string,
): Html {
  const { key, reason, next, remaining } = slice;
  const party = (one: Party): Html => markup`<div>${one.kind} ${one.name} ${place(one)}</div>`;
  const outside = new Set(slice.readers.map(at));
  const mark = (one: Party): Html | false => outside.has(at(one)) && markup` <mark>outside</mark>`;
  const parties = (title: string, list: readonly Party[]): Html | false =>
    table(
      title,
      ['What', 'Feature', 'Where'],
      list.map((one) => [
        [`${one.kind} ${one.name}`, list === remaining.readers && mark(one)],
        one.slice,
        place(one),
      ]),
    );
  const yesNo = (value: boolean): string => (value ? 'yes' : 'no');

  // A browser opens the details around the target of a link.
  return markup`<details class="slice ${slice.library ? 'library' : slice.stage}">
    <summary>${reason && `${slices.indexOf(slice) + 1}. `}<b>${key}</b>${reason && `: ${reason}`}<br>${small(describeSlice(slice))}</summary>
    <div id="${idOf(slice)}">
    ${next && markup`<pre>${next}</pre>`}
    ${renderNeighbours(slice, slices, idOf)}
    <p>${small('Registered at')} ${place(slice)}</p>
    ${table(
      'Unresolved, so the lists below may be incomplete',
      ['Why', 'Code', 'Where'],
      slice.unresolved.map((gap) => [gap.reason, gap.code, place(gap)]),
    )}
    ${table(
      'Actions that it reduces',
      ['Type', 'Also handled by'],
      slice.actions.map(({ type, alsoHandledBy }) => [type, alsoHandledBy.map(party)]),
    )}
    ${table(
      'Classic cases',
      ['Where'],
      remaining.cases.map((one) => [place(one)]),
    )}
    ${parties('Classic effects and listeners', remaining.effects)}
    ${parties('Classic dispatchers', remaining.dispatchers)}
    ${parties('Classic readers', remaining.readers)}
    ${table(
      'What needs its mirror',
      ['Why', 'Where'],
      slice.mirrorNeeds.map((need) => [need.reason, place(need)]),
    )}
    ${table(
      'Links',
      ['Type', 'Use', 'Shared', 'Registered'],
      slice.links.map((link) => [
        link.type,
        link.use,
        yesNo(link.isShared),
        yesNo(link.isRegistered),
      ]),
    )}
  </div></details>`;
}
