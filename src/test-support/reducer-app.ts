// A small app around one reducer, which can be played before and after its rewrite.
import { ErrorHandler } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { type Action, Store } from '@ngrx/store';
import type ts from 'typescript';
import { feature } from '../tooling/commands/feature';
import { rewrite } from '../tooling/commands/rewrite';
import { generate, load, type Sources, typeErrors } from './generated-app';

// Each test analyzes and compiles an app several times.
jest.setTimeout(120_000);

const EXPORTS = {
  '@angular/core': 'InjectionToken',
  '@ngrx/entity': 'createEntityAdapter EntityState',
  '@ngrx/store':
    'Action ActionCreator ActionReducer ActionReducerMap combineReducers createFeature createReducer MetaReducer on provideState provideStore',
  immer: 'produce',
  'ngrx-immer/store': 'createImmerReducer immerOn',
  './actions': 'added CartActions cleared filtered loaded renamed wrapped',
  './model': 'Item State initialState',
};
const TYPES = /^(Action\w*|EntityState|MetaReducer|Item|State)$/;

/** Imports what the code names and does not declare. */
export function withImports(code: string) {
  const imports = Object.entries(EXPORTS).flatMap(([from, names]) => {
    const used = names
      .split(' ')
      .filter((name) => new RegExp(`(?<![\\w'/]|[^.]\\.)${name}\\b(?![:'])`).test(code))
      .filter((name) => !new RegExp(`(const|interface|type) ${name}\\b`).test(code))
      .map((name) => (TYPES.test(name) ? `type ${name}` : name));
    return used.length ? `import { ${used.join(', ')} } from '${from}';\n` : [];
  });
  return `${imports.join('')}\n${code.trim()}\n`;
}

export interface AppOptions {
  /** The arguments of `provideState()`. */
  readonly state?: string;
  /** The config of `provideStore()`. */
  readonly root?: string;
  readonly files?: Sources;
}

/** `reducer` is the code of cart.reducer.ts. The config can name its exports as `cart.…`. */
export function reducerApp(reducer: string, options: AppOptions = {}): Sources {
  const { state = "'cart', cart.reducer", root = '', files } = options;
  return {
    'package.json':
      '{ "dependencies": { "@ngrx/store": "^21.0.0", "@ngrx/signals": "^21.0.0", "immer": "^11.0.0" } }',
    'src/actions.ts': `import { createAction, createActionGroup, emptyProps, props } from '@ngrx/store';
import type { Item, State } from './model';

export const added = createAction('[Cart] Added', props<{ item: Item }>());
export const cleared = createAction('[Cart] Cleared');
export const renamed = createAction('[Cart] Renamed', props<{ name: string }>());
export const filtered = createAction('[Cart] Filtered', props<{ name?: string }>());
export const loaded = createAction('[Cart] Loaded', props<{ cart: State }>());
export const wrapped = createAction('[Cart] Wrapped', (name: string) => ({ payload: { name } }));
export const CartActions = createActionGroup({
  source: 'Cart',
  events: { Failed: props<{ message: string }>(), Saved: emptyProps() },
});
`,
    'src/model.ts': `export interface Item { id: string }
export interface State { items: Item[]; name: string; status: 'idle' | 'busy'; error?: string }
export const initialState: State = { items: [], name: '', status: 'idle' };
`,
    'src/cart.reducer.ts': withImports(reducer),
    'src/config.ts': `import { provideState, provideStore } from '@ngrx/store';
import * as cart from './cart.reducer';

export const providers = [
  provideStore(${root && `{}, ${root}`}),
  provideState(${state}),
];
`,
    ...files,
  };
}

export const rewriteCart = () => rewrite({ target: 'cart', part: 'reducer' });

export function rewriteAt(stage: 'shadow' | 'switched', app: Sources) {
  return generate(app, feature({ slice: 'cart', stage }), rewriteCart());
}

/** One of each action, and then more, so that each meets a state that the others have changed. */
export const VISIT: Action[] = [
  { type: '[Cart] Added', item: { id: 'a' } },
  { type: '[Cart] Renamed', name: 'mine' },
  { type: '[Cart] Failed', message: 'no' },
  { type: '[Cart] Added', item: { id: 'a' } },
  { type: '[Cart] Saved' },
  { type: '[Cart] Filtered' },
  { type: '[Cart] Failed', message: 'again' },
  { type: '[Cart] Loaded', cart: { items: [{ id: 'l' }], name: 'saved', status: 'busy' } },
  { type: '[Cart] Filtered', name: 'some' },
  { type: '[Cart] Wrapped', payload: { name: 'gift' } },
  { type: '[Cart] Failed', message: 'once more' },
  { type: '[Cart] Edited', key: 'name', text: 'edited' },
  { type: '[Cart] Cleared' },
  { type: '[Cart] Added', item: { id: 'b' } },
] as Action[];

/** A case may change its state or its action in place. A key that holds `undefined` counts as absent. */
const copy = (value: unknown) => JSON.parse(JSON.stringify(value));

/** Marks are global, so an earlier app's show. And a hosted reducer may add keys, as it always could. */
const HARMLESS = /has not registered its link|withClassicReducer\(\) added the key/;

/** The slice after each action. An error or a warning, of the parity check too, fails the test. */
export function play(app: Sources, actions: readonly Action[] = VISIT) {
  const faults: unknown[] = [];
  const spies = (['warn', 'error'] as const).map((level) =>
    jest.spyOn(console, level).mockImplementation((...args) => void faults.push(args)),
  );
  TestBed.resetTestingModule().configureTestingModule({
    providers: [
      load(app, 'src/config.ts').providers,
      { provide: ErrorHandler, useValue: { handleError: (error: unknown) => faults.push(error) } },
    ],
  });

  const store = TestBed.inject(Store);
  const slice = store.selectSignal((state) => state.cart);
  const slices = [copy(slice())];
  for (const action of actions) {
    store.dispatch(copy(action));
    slices.push(copy(slice()));
  }
  TestBed.resetTestingModule();
  spies.forEach((spy) => spy.mockRestore());
  expect(faults.filter((fault) => !HARMLESS.test(`${fault}`))).toEqual([]);
  return slices;
}

/** One program for many apps, which is far quicker than one for each. */
export function typeErrorsOfAll(
  apps: Iterable<[name: string, app: Sources]>,
  options?: ts.CompilerOptions,
) {
  const files = [...apps].flatMap(([name, app]) =>
    Object.entries(app).map(([path, text]) => [`${name.replace(/\W+/g, '-')}/${path}`, text]),
  );
  return typeErrors(Object.fromEntries(files), { noUnusedParameters: true, ...options });
}
