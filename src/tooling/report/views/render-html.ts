import type { Hazard, Plan, SlicePlan } from '../plan/plan-models';
import { Html, markup, place, small, table } from './html';
import {
  type AppPart,
  countStages,
  describeProgress,
  describeSlice,
  describeTotals,
  hazardsOf,
  nextSliceOf,
  partOf,
} from './plan-wording';
import { renderSlice } from './render-slice';

const STYLE = `
  body { max-width: 64rem; margin: 2rem auto; padding: 0 1rem; font: 15px/1.5 system-ui, sans-serif; color: #1f2430; overflow-wrap: anywhere; }
  h1 { margin: 0; } h2 { margin: 1.5rem 0 .5rem; } h3, p { margin: .5rem 0; }
  a { color: #1a56db; } small { color: #5d6579; } summary { cursor: pointer; }
  pre { margin: .5rem 0; padding: 8px 12px; border-radius: 6px; background: #1f2430; color: #fff; font-size: 13px; white-space: pre-wrap; user-select: all; }
  table { width: 100%; margin-bottom: .5rem; border-collapse: collapse; font-size: 13px; }
  th, td { min-width: min(6em, 12vw); padding: 5px 8px; border-bottom: 1px solid #e1e4ec; text-align: left; vertical-align: top; }
  .classic { --stage: #687086; } .shadowed { --stage: #b86e00; } .hosted { --stage: #1a56db; }
  .native { --stage: #0e8fa3; } .done { --stage: #0c8068; } .library { --stage: #c3c8d6; }
  .bar { display: flex; gap: 2px; border-radius: 6px; overflow: hidden; }
  .bar span { min-width: max-content; padding: 2px 10px; background: var(--stage); color: #fff; font-size: 13px; }
  .next { margin: 1rem 0; padding: 6px 16px; border-radius: 8px; background: #eef2fc; }
  .slice { margin: 6px 0; padding: 6px 12px; border: 1px solid #d5d9e4; border-left: 4px solid var(--stage); border-radius: 6px; }
  .slice:has(:target) { box-shadow: 0 0 0 2px #1a56db; } .slice > div { scroll-margin-top: 5rem; }
  .slice > summary { margin-left: 1em; list-style-position: outside; }
  .list > summary { padding: 3px 0; font-weight: 600; } .causes summary { font-weight: 400; } .faults > .list > summary { color: #c81e1e; }
  .place code { font: 600 13px ui-monospace, monospace; white-space: nowrap; } td .place small { display: block; }
  mark { padding: 0 6px; border-radius: 8px; background: #ffe7b8; font-size: 12px; }
  figure { margin: 1rem 0; text-align: center; }
  svg { max-width: 100%; font-size: 13px; text-anchor: middle; }
  svg rect { fill: #fff; stroke: var(--stage); stroke-width: 1.5; } svg a:hover rect { fill: #eef2fc; }
  svg path { fill: none; stroke: #aab1c4; } svg polygon { fill: #5d6579; }`;

/** One page with no script and no outside resource. */
export function renderHtml(plan: Plan): string {
  const hazards = (title: string, severity: Hazard['severity']): Html | false =>
    table(
      title,
      ['Kind', 'What', 'Where'],
      hazardsOf(plan, severity).map((hazard) => [hazard.kind, hazard.message, place(hazard)]),
      { isOpen: severity === 'fault' },
    );

  const title = plan.name ? `Migration plan for ${plan.name}` : 'Migration plan';

  return markup`<!doctype html><html lang="en"><meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
    <meta name="viewport" content="width=device-width, initial-scale=1"><link rel="icon" href="data:,">
    <title>${title}</title><style>${new Html(STYLE)}</style>
    <h1>${title}</h1><p>${small(describeTotals(plan))}</p>
    ${plan.apps.map((app, position) => {
      const part = partOf(plan, app);
      const idOf = (slice: SlicePlan): string => `slice-${position}-${part.slices.indexOf(slice)}`;
      const findings = markup`<div class="faults">${hazards('Faults', 'fault')}</div>${hazards('Hazards', 'warning')}
        ${table(
          'Unresolved',
          ['Why', 'Code', 'Where'],
          plan.unresolved.map((gap) => [gap.reason, gap.code, place(gap)]),
        )}
        ${hazards('Notes', 'note')}`;

      return markup`${plan.apps.length > 1 && markup`<h2>App ${app}</h2>`}
        ${renderProgress(part, idOf)}${position === 0 && [renderStoreCauses(plan), findings]}
        ${table(
          'Links that nothing names',
          ['Type', 'Why', 'Where'],
          part.unneededLinks.map((link) => [link.type, link.reason, place(link)]),
        )}
        ${part.slices.length > 0 && markup`<h3>Slices, least entangled first</h3>`}
        ${part.slices.map((slice) => renderSlice(slice, part.slices, idOf))}
        ${part.done.map((store) => markup`<div class="slice done"><b>${store.name}</b>: done ${place(store)}</div>`)}`;
    })}
    </html>`.markup;
}

function renderStoreCauses({ keepsStore = [], next }: Plan): Html {
  const causes = keepsStore.map(({ cause, wayOut = '', places, waiting }) =>
    table(
      `${cause} ${wayOut}`.trim(),
      ['Where'],
      [
        ...places.map((one) => [place(one)]),
        ...waiting.map((one) => [[place(one), small(' waits for the above')]]),
      ],
    ),
  );
  return markup`${causes.length > 0 && markup`<h3>What keeps the Store</h3><div class="causes">${causes}</div>`}
    ${next && markup`<h3>All at once</h3><pre>${next}</pre>`}`;
}

function renderProgress(part: AppPart, idOf: (slice: SlicePlan) => string): Html {
  const stages = countStages(part)
    .filter(([, n]) => n)
    .reverse();
  const sum = (list: typeof stages): number => list.reduce((total, [, n]) => total + n, 0);
  const moved = sum(stages.filter(([stage]) => stage !== 'classic' && stage !== 'shadowed'));
  const next = nextSliceOf(part);

  return markup`<h3>${moved} of ${sum(stages)} moved</h3>
    <div class="bar" role="img" aria-label="${describeProgress(part)}">${stages.map(([stage, n]) => markup`<span class="${stage}" style="flex: ${n}">${n} ${stage}</span>`)}</div>
    ${
      next &&
      markup`<div class="next"><h3>Next: <a href="#${idOf(next)}">${next.key}</a></h3>
        <p>${next.reason && markup`${next.reason}<br>`}${small(describeSlice(next))}</p><pre>${next.next}</pre></div>`
    }`;
}
