// A small classic app for the feature generator's specs, and a way to see what it does.
import {
  createEnvironmentInjector,
  EnvironmentInjector,
  type EnvironmentProviders,
} from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { Store } from '@ngrx/store';
import { load, type Sources } from './generated-app';

const EXPORTS = {
  '@angular/core': 'importProvidersFrom inject InjectionToken makeEnvironmentProviders NgModule',
  '@ngrx/effects': 'Actions createEffect ofType provideEffects',
  '@ngrx/store':
    'Action ActionReducer ActionReducerMap combineReducers createAction createFeature createReducer INIT MetaReducer META_REDUCERS on provideState provideStore StoreConfig StoreModule',
  rxjs: 'map',
  './lamp/lamp.actions': 'dimmed switchedOn',
  './lamp/lamp.reducer': 'countReducer lampReducer LampState',
  './meta': 'double hydrate reset undo',
};

/** A file of the root folder, below the imports that it needs. */
export function source(text: string) {
  const imports = Object.entries(EXPORTS).flatMap(([from, names]) => {
    const used = names
      .split(' ')
      .filter((name) => new RegExp(`(?<![.\\w'])${name}\\b`).test(text))
      .filter((name) => !new RegExp(`(const|function|interface) ${name}\\b`).test(text));
    return used.length ? `import { ${used.join(', ')} } from '${from}';\n` : [];
  });
  return `${imports.join('')}\n${text.replace(/^\n/, '').replace(/^ {4,6}/gm, '')}\n`;
}

const LAMP: Sources = {
  'lamp/lamp.actions.ts': `import { createAction, props } from '@ngrx/store';

export const switchedOn = createAction('on');
export const dimmed = createAction('dim', props<{ by: number }>());
`,
  'lamp/lamp.reducer.ts': `import { createReducer, on } from '@ngrx/store';
import { dimmed, switchedOn } from './lamp.actions';

export interface LampState {
  isOn: boolean;
  level: number;
}

export const lampReducer = createReducer<LampState>(
  { isOn: false, level: 10 },
  on(switchedOn, (state) => ({ ...state, isOn: true })),
  on(dimmed, (state, { by }) => ({ ...state, level: state.level - by })),
);

export const countReducer = createReducer(0, on(switchedOn, dimmed, (count) => count + 1));
`,
  'meta.ts': `import { ActionReducer, INIT } from '@ngrx/store';

export function reset<State>(reducer: ActionReducer<State>): ActionReducer<State> {
  return (state, action) => reducer(action.type === 'reset' ? undefined : state, action);
}

export function double<State>(reducer: ActionReducer<State>): ActionReducer<State> {
  return (state, action) => reducer(reducer(state, action), action);
}

export function undo<State>(reducer: ActionReducer<State>): ActionReducer<State> {
  const past: State[] = [];
  return (state, action) => {
    if (action.type === 'undo') return past.pop() as State;
    if (action.type === 'dim') past.push(state as State);
    return reducer(state, action);
  };
}

export function hydrate<State>(reducer: ActionReducer<State>): ActionReducer<State> {
  const saved = { lamp: { isOn: false, level: 77 } };
  return (state, action) =>
    reducer(action.type === INIT ? ({ ...state, ...saved } as State) : state, action);
}
`,
};

/** `main` exports the root's `providers`, and may export those of a `lazy` injector. */
export function lampApp(main: string, others: Sources = {}): Sources {
  return { ...LAMP, 'main.ts': source(main), ...others };
}

const ACTIONS = [
  { type: 'on' },
  { type: 'dim', by: 2 },
  { type: 'dim', by: 3 },
  { type: 'undo' },
  { type: 'reset' },
  { type: 'dim', by: 1 },
];

/** The root state at the start and after each action, and what was printed meanwhile. */
export function observe(sources: Sources) {
  const printed: unknown[] = [];
  for (const level of ['warn', 'error'] as const)
    jest.spyOn(console, level).mockImplementation((...parts: unknown[]) => printed.push(parts[0]));

  const { providers, lazy }: Record<string, EnvironmentProviders[]> = load(sources, 'main.ts');
  TestBed.resetTestingModule().configureTestingModule({ providers });
  const store = TestBed.inject(Store);
  const state = store.selectSignal((root) => root);
  const states = [state()];
  if (lazy) {
    createEnvironmentInjector(lazy, TestBed.inject(EnvironmentInjector));
    states.push(state());
  }
  for (const action of ACTIONS) {
    store.dispatch(action);
    states.push(state());
  }
  // The bridge remembers what the apps of earlier tests have marked.
  const isLeftOver = (line: unknown) => String(line).includes('is marked by bridgeActions()');
  return { states, printed: printed.filter((line) => !isLeftOver(line)) };
}
