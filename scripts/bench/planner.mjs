// Runs the planner on generated workspaces of growing size. Each feature is ten files.
import assert from 'node:assert/strict';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { performance } from 'node:perf_hooks';
import { root, run } from '../run.mjs';

const folder = join(root, 'tmp/planner-bench');
const times = (length, line) => Array.from({ length }, (_, i) => line(i)).join('\n');

function writeFeature(n) {
  const neighbour = `../f${Math.floor(n / 2)}`;
  const imports = `import { inject } from '@angular/core'; import * as store from '@ngrx/store'; import * as A from './actions';`;
  const component = `${imports} import { selectAll } from './selectors';
    export class Page { store = inject(store.Store); all = this.store.select(selectAll);
      ${times(20, (i) => `on${i}(id: number) { this.store.dispatch(A.a${i}({ id })); }`)} }`;
  const files = {
    actions: `import { createAction } from '@ngrx/store'; ${times(20, (i) => `export const a${i} = createAction('[${n}] ${i}');`)}`,
    reducer: `${imports} import * as B from '${neighbour}/actions';
      export const providers = [store.provideState('f${n}', store.createReducer({}, ${times(20, (i) => `store.on(A.a${i}, B.a${i}, (s) => s),`)}))];`,
    selectors: `${imports} import { selectState as other } from '${neighbour}/selectors';
      export const selectState = store.createFeatureSelector('f${n}');
      export const selectAll = store.createSelector(selectState, other, (a, b) => [a, b]);`,
    effects: `${imports} import { Actions, createEffect, ofType } from '@ngrx/effects'; import { map } from 'rxjs';
      ${times(10, (i) => `export const e${i} = createEffect(() => inject(Actions).pipe(ofType(A.a${i}), map(A.a${i + 10})));`)}`,
    ...Object.fromEntries(Array.from({ length: 6 }, (_, i) => [`page${i}`, component])),
  };

  mkdirSync(join(folder, `f${n}`), { recursive: true });
  for (const [name, text] of Object.entries(files))
    writeFileSync(join(folder, `f${n}/${name}.ts`), text);
}

rmSync(folder, { recursive: true, force: true });
const recordMemory = `data:text/javascript,process.on('exit',()=>console.log(process.resourceUsage().maxRSS))`;
let written = 0;
let previous;

for (const features of [125, 250, 500]) {
  while (written < features) writeFeature(written++);

  const start = performance.now();
  const output = run(folder, process.execPath, [
    '--import',
    recordMemory,
    join(root, 'dist/tooling/cli.cjs'),
    'plan',
  ]);
  const seconds = (performance.now() - start) / 1000;

  assert.match(output, new RegExp(`^${features} slices.* Resolved ([\\d,]+) of \\1 `));
  const megabytes = Math.round(output.trim().split('\n').at(-1) / 1000);
  const growth = previous ? `, ${(seconds / previous).toFixed(2)}× the time of half as many` : '';
  console.log(`Planner, ${features * 10} files: ${seconds.toFixed(1)} s, ${megabytes} MB${growth}`);
  previous = seconds;
}
