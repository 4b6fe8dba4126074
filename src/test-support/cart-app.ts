// An app whose cart is switched, for the specs of the rewrite of callers.
import { TestBed } from '@angular/core/testing';
import { ScannedActionsSubject, Store } from '@ngrx/store';
import { load, type Sources } from './generated-app';
import { rewritePart } from './rewrite-part';

const IMPORTS: Record<string, string> = {
  '@angular/core':
    'ApplicationRef Component createComponent Directive effect inject Injectable Injector Input signal computed',
  '@angular/core/rxjs-interop': 'toSignal',
  '@angular/core/testing': 'TestBed',
  '@angular/common': 'AsyncPipe JsonPipe NgFor NgIf',
  '@ngrx/effects': 'Actions createEffect ofType',
  '@ngrx/operators': 'concatLatestFrom',
  '@ngrx/signals/events': 'Dispatcher Events provideDispatcher',
  '@ngrx/store': 'createSelector provideStore select Store',
  '@ngrx/store/testing': 'MockStore provideMockStore',
  rxjs: 'filter first firstValueFrom map Observable of queueScheduler Subject take takeUntil tap withLatestFrom',
  '../cart/cart.actions': 'CartActions noted Legacy',
  '../cart/cart.reducer': 'cartReducer CartState Item',
  '../cart/cart.selectors':
    'selectCart selectCoupon selectCount selectItems selectItemById selectOwner selectSummary selectTotal',
};

/** Adds the imports that the code needs, for a file in a folder beside `cart`. */
export function withImports(code: string) {
  const lines = Object.entries(IMPORTS).flatMap(([from, names]) => {
    const used = names
      .split(' ')
      .filter((name) => new RegExp(`(?<![\\w.'])${name}\\b(?!:)`).test(code));
    const written = used.map((name) => (/^(CartState|Item)$/.test(name) ? `type ${name}` : name));
    return used.length ? `import { ${written.join(', ')} } from '${from}';` : [];
  });
  return [...lines, code.replace(/^ {4}/gm, ''), ''].join('\n');
}

export const cartApp: Sources = {
  'package.json': '{ "name": "shop", "dependencies": { "@ngrx/store": "^21.0.0" } }',
  'src/cart/cart.actions.ts': `import { createAction, createActionGroup, emptyProps, props } from '@ngrx/store';

export const CartActions = createActionGroup({
  source: 'Cart',
  events: { Added: props<{ id: string; price: number }>(), Cleared: emptyProps() },
});
export const noted = createAction('[Cart] Noted', (text: string) => ({ payload: { text } }));
export class Legacy {
  readonly type = '[Cart] Legacy';
}
`,
  'src/cart/cart.reducer.ts': `import { createReducer, on } from '@ngrx/store';
import { CartActions, noted } from './cart.actions';

export interface Item {
  id: string;
  price: number;
}
export interface CartState {
  items: Item[];
  note: { text: string };
  coupon?: string;
}
const initialState: CartState = { items: [], note: { text: '' } };

export const cartReducer = createReducer(
  initialState,
  on(CartActions.added, (state, { id, price }) => ({ ...state, items: [...state.items, { id, price }] })),
  on(CartActions.cleared, (state) => ({ ...state, items: [] })),
  on(noted, (state, { payload }) => ({ ...state, note: payload })),
);
`,
  'src/cart/cart.selectors.ts': `import { createFeatureSelector, createSelector } from '@ngrx/store';
import type { CartState } from './cart.reducer';

export const selectCart = createFeatureSelector<CartState>('cart');
export const selectItems = createSelector(selectCart, (state) => state.items);
export const selectCoupon = createSelector(selectCart, (state) => state.coupon);
export const selectCount = createSelector(selectItems, (items) => items.length);
export const selectTotal = createSelector(selectItems, (items) =>
  items.reduce((sum, item) => sum + item.price, 0),
);
export const selectSummary = createSelector(selectCount, selectTotal, (count, total) => count + ' for ' + total);
export const selectItemById = (id: string) => createSelector(selectItems, (items) => items.find((item) => item.id === id));
export const selectOwner = createSelector(selectCount, createFeatureSelector<string>('user'), (count, user) => user + count);
`,
  'src/cart/cart.store.ts': `import { signalStore } from '@ngrx/signals';
import { withClassicReducer, withStoreMirror } from 'ngrx-store-events-bridge';
import { cartReducer } from './cart.reducer';

export const CartStore = signalStore(
  { providedIn: 'root' },
  withClassicReducer(cartReducer),
  withStoreMirror('cart'),
);
`,
  'src/app.config.ts': `import { provideStore } from '@ngrx/store';
import { provideStoreEventsBridge, withEagerStores } from 'ngrx-store-events-bridge';
import { CartStore } from './cart/cart.store';

export const providers = [
  provideStore({ user: (state = 'ann') => state }),
  provideStoreEventsBridge([], withEagerStores(CartStore)),
];
`,
};

export async function rewriteCallersOf(sources: Sources, target = 'cart') {
  const { files, summary } = await rewritePart(sources, { target, part: 'callers' });
  const reasonsAt = (file: string) =>
    summary.flatMap(({ place, reason }) => (place.file === file && reason) || []);
  return { files, summary, reasonsAt };
}

/** Starts the app, runs the file's `play`, and gives all that could be seen. */
export async function play(sources: Sources, path: string) {
  // The JIT compiler does not fetch templates.
  const inlined = sources[path].replace(
    /templateUrl: '\.\/(.*?)'/,
    (_, name) => `template: ${JSON.stringify(sources[path.replace(/[^/]+$/, name)])}`,
  );
  const app = load({ ...sources, [path]: inlined }, 'src/app.config.ts', path);
  TestBed.resetTestingModule().configureTestingModule({ providers: app.providers });

  // Marks are global, so an app that is loaded later is told of those of an earlier one.
  jest.spyOn(console, 'warn').mockImplementation(() => undefined);
  const actions: unknown[] = [];
  const states: unknown[] = [];
  TestBed.inject(Store).subscribe((state) => states.push(state));
  TestBed.inject(ScannedActionsSubject).subscribe((action) => actions.push({ ...action }));
  const result = await TestBed.runInInjectionContext(app.play);
  return { result, actions, states };
}

/** The code as if it were written on one line. */
export const oneLine = (code: string) =>
  code.replace(/\s+/g, ' ').replaceAll('( ', '(').replaceAll(', )', ')');
