import type { Party, Plan, SlicePlan } from '../plan/plan-models';
import { Html, markup } from './html';
import { renderGraph } from './render-graph';
import { at, describeProgress, describeSlice, describeTotals, partOf } from './wording';

const STYLE = `
  body { max-width: 68rem; margin: 2rem auto; padding: 0 1rem; font: 15px/1.5 system-ui, sans-serif; color: #1f2430; }
  table { width: 100%; border-collapse: collapse; font-size: 13px; }
  th, td { padding: 5px 8px; border-bottom: 1px solid #e1e4ec; text-align: left; vertical-align: top; overflow-wrap: break-word; }
  small { color: #5d6579; overflow-wrap: anywhere; }
  section { margin: 6px 0; padding: 8px 12px; border: 1px solid #d5d9e4; border-radius: 8px; }
  section:target { border-color: #1a56db; box-shadow: 0 0 0 2px #1a56db; }
  summary { cursor: pointer; }
  svg { display: block; max-width: 100%; margin: auto; font-size: 13px; }
  svg path { fill: none; stroke: #aab1c4; marker-end: url(#arrow); }
  svg polygon { fill: #5d6579; }
  .node:hover path, .node:focus-within path { stroke: #1a56db; stroke-width: 2.5; }
  .classic { fill: #8b3fc7; color: #8b3fc7; } .shadowed { fill: #b86e00; color: #b86e00; }
  .moved { fill: #0c8068; color: #0c8068; } .library { fill: #7c8498; color: #7c8498; }`;

/** One page with no script and no outside resource. */
export function renderHtml(plan: Plan): string {
  const apps = plan.apps.map((app, appIndex) => {
    const { slices, hazards, unneededLinks } = partOf(plan, app);
    const idOf = (slice: SlicePlan): string => `slice-${appIndex}-${slices.indexOf(slice)}`;
    const legend = ['classic', 'shadowed', 'moved', 'library'].map(
      (status) => markup`<span class="${status}">● ${status}</span> `,
    );

    return markup`<h2>${plan.apps.length > 1 ? app : 'Progress'}</h2><p>${describeProgress(slices)}</p>
      ${
        slices.length > 0 &&
        markup`${renderGraph(slices, idOf)}
        <p>${legend}<small>An arrow leads to a slice that this one reads, or whose actions it handles. Point at a slice to see its arrows.</small></p>
        <h3>Slices, least entangled first</h3>`
      }
      ${slices.map((slice, i) => renderSlice(slice, idOf(slice), i + 1))}
      ${table(
        'Hazards',
        ['Kind', 'What', 'Where'],
        hazards.map((hazard) => [hazard.kind, hazard.message, small(at(hazard))]),
      )}
      ${table(
        'Links that nothing needs',
        ['Type', 'Why', 'Where'],
        unneededLinks.map((link) => [link.type, link.reason, small(at(link))]),
      )}`;
  });

  return markup`<!doctype html><html lang="en"><meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
    <meta name="viewport" content="width=device-width, initial-scale=1"><link rel="icon" href="data:,">
    <title>Migration plan</title><style>${new Html(STYLE)}</style>
    <h1>Migration plan</h1><p>${describeTotals(plan)}</p>${apps}
    ${table(
      'Unresolved',
      ['Why', 'Code', 'Where'],
      plan.unresolved.map((gap) => [gap.reason, gap.code, small(at(gap))]),
    )}
    </html>`.markup;
}

function renderSlice(slice: SlicePlan & { reason?: string }, id: string, rank: number): Html {
  const party = (one: Party): Html => markup`<div>${one.kind} ${one.name} ${small(at(one))}</div>`;
  const yesNo = (value: boolean): string => (value ? 'yes' : 'no');

  return markup`<section id="${id}"><details>
    <summary>${slice.reason && `${rank}. `}<b>${slice.key}</b>${slice.reason && `: ${slice.reason}`} ${small(describeSlice(slice))}</summary>
    <p>Registered at ${at(slice)}. Depends on ${slice.dependsOn.join(', ') || 'no other slice'}.</p>
    ${table(
      'Actions that it reduces',
      ['Type', 'Also handled by'],
      slice.actions.map(({ type, alsoHandledBy }) => [type, markup`${alsoHandledBy.map(party)}`]),
    )}
    ${table(
      'Effects around it',
      ['Effect', 'Feature', 'Relation'],
      slice.effects.map((effect) => [
        party(effect),
        effect.slice ?? '',
        effect.relations.join(', '),
      ]),
    )}
    ${table(
      'Outside readers',
      ['Reader', 'Feature'],
      slice.readers.map((reader) => [party(reader), reader.slice ?? '']),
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
  </details></section>`;
}

function table(title: string, columns: string[], rows: (string | Html)[][]): Html | false {
  return (
    rows.length > 0 &&
    markup`<h3>${title} (${rows.length})</h3><table>
    <tr>${columns.map((column) => markup`<th>${column}</th>`)}</tr>
    ${rows.map((cells) => markup`<tr>${cells.map((cell) => markup`<td>${cell}</td>`)}</tr>`)}
  </table>`
  );
}

function small(text: string): Html {
  return markup`<small>${text}</small>`;
}
