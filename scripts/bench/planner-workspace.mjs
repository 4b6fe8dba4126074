// A generated workspace in which every file uses NgRx. Each feature is ten files.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const times = (length, line) => Array.from({ length }, (_, i) => line(i)).join('\n');

/** Feature `n` also reduces the actions of feature `n / 2`, and reads its slice. */
function featureFiles(n) {
  const other = Math.floor(n / 2);
  const whenTied = (text) => (n ? text : '');

  const page = (name) => `import { Component, inject } from '@angular/core';
import { Store } from '@ngrx/store';
import * as A from './actions';
import { selectCount } from './selectors';

@Component({ template: '{{ count() }}' })
export class ${name} {
  private readonly store = inject(Store);
  readonly count = this.store.selectSignal(selectCount);
${times(20, (i) => `  on${i}(id: number) { this.store.dispatch(A.a${i}({ id })); }`)}
}
`;

  return {
    actions: `import { createAction, props } from '@ngrx/store';

${times(20, (i) => `export const a${i} = createAction('[${n}] ${i}', props<{ id: number }>());`)}
`,
    reducer: `import { createReducer, on } from '@ngrx/store';
import * as A from './actions';
${whenTied(`import * as B from '../f${other}/actions';`)}

export interface State { count: number; last: number }

export const initialState: State = { count: 0, last: 0 };

export const reducer = createReducer(
  initialState,
${times(20, (i) => `  on(A.a${i}, ${whenTied(`B.a${i}, `)}(state, { id }) => ({ ...state, last: id })),`)}
);
`,
    selectors: `import { createFeatureSelector, createSelector } from '@ngrx/store';
import { State } from './reducer';
${whenTied(`import { selectState as selectOther } from '../f${other}/selectors';`)}

export const selectState = createFeatureSelector<State>('f${n}');
export const selectCount = createSelector(selectState, (state) => state.count);
${whenTied('export const selectBoth = createSelector(selectState, selectOther, (a, b) => [a, b]);')}
`,
    effects: `import { inject, Injectable } from '@angular/core';
import { Actions, createEffect, ofType } from '@ngrx/effects';
import { map } from 'rxjs';
import * as A from './actions';

@Injectable()
export class Effects {
  private readonly actions$ = inject(Actions);
${times(10, (i) => `  e${i}$ = createEffect(() => this.actions$.pipe(ofType(A.a${i}), map(({ id }) => A.a${i + 10}({ id }))));`)}
}
`,
    routes: `import { provideEffects } from '@ngrx/effects';
import { provideState } from '@ngrx/store';
import { Effects } from './effects';
import { reducer } from './reducer';
${times(5, (i) => `import { Page${i} } from './page${i}';`)}

export default [{
  path: '',
  providers: [provideState('f${n}', reducer), provideEffects(Effects)],
  children: [${times(5, (i) => `{ path: '${i}', component: Page${i} },`)}],
}];
`,
    ...Object.fromEntries(Array.from({ length: 5 }, (_, i) => [`page${i}`, page(`Page${i}`)])),
  };
}

export function writeWorkspace(folder, features) {
  function write(path, text) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }

  const dependencies = { '@ngrx/store': '^21.0.0', '@ngrx/signals': '^21.0.0' };
  write('package.json', JSON.stringify({ name: 'generated', dependencies }));
  write('angular.json', JSON.stringify({ version: 1, projects: {} }));
  write('tsconfig.json', '{}');
  write(
    'src/main.ts',
    `import { bootstrapApplication } from '@angular/platform-browser';
import { provideRouter } from '@angular/router';
import { provideStore } from '@ngrx/store';

const routes = [
${times(features, (n) => `  { path: 'f${n}', loadChildren: () => import('./f${n}/routes') },`)}
];

bootstrapApplication(class {}, { providers: [provideStore(), provideRouter(routes)] });
`,
  );
  for (let n = 0; n < features; n++) {
    for (const [name, text] of Object.entries(featureFiles(n))) write(`src/f${n}/${name}.ts`, text);
  }
}
