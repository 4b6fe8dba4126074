import { TestBed } from '@angular/core/testing';
import { Router } from '@angular/router';
import { edited, visit } from '../../test-support/classic-shop';
import { generate, load, runSpec, type Sources } from '../../test-support/generated-app';
import {
  classicFilesOf,
  CONFIG,
  manifest,
  shop,
  withConfig,
} from '../../test-support/installed-shop';
import { feature } from './feature';
import { migrate } from './migrate';
import { rewrite } from './rewrite';

const WATCH = 'src/watch.ts';
const SELECTORS = 'src/cart/cart.selectors.ts';

/** The shop with more selectors, and a function that notes what it sees while the user shops. */
const watching = (selectors: string, body: string, more: Sources = {}): Sources => ({
  ...shop,
  ...more,
  [SELECTORS]: shop[SELECTORS] + selectors,
  [CONFIG]: `${shop[CONFIG]}export { watch } from './watch';\n`,
  [WATCH]: `import { inject } from '@angular/core';
import { ${body.includes(' select(') ? 'select, ' : ''}Store } from '@ngrx/store';
import * as from from './cart/cart.selectors';

export function watch() {
  const store = inject(Store);
  const seen: unknown[] = [];
  const note = (value: unknown) => void seen.push(value);
  ${body}
  return seen;
}
`,
});

jest.setTimeout(180_000);

describe('migrate', () => {
  it('takes out the Store, the bridge and the packages, and a second run changes nothing', async () => {
    const { files, log } = await generate(shop, migrate({}));

    expect(classicFilesOf(files)).toEqual([]);
    expect(files['package.json']).toBe(manifest('@ngrx/signals'));
    expect(visit(files)).toEqual(visit(shop));
    expect(log).not.toContain('Stays classic');
    expect((await generate(files, migrate({}))).files).toEqual(files);
  });

  it('picks up slices from any stage', async () => {
    const { files } = await generate(
      shop,
      feature({ slice: 'cart', stage: 'shadow' }),
      feature({ slice: 'session', stage: 'done' }),
      migrate({}),
    );

    expect(classicFilesOf(files)).toEqual([]);
    expect(visit(files)).toEqual(visit(shop));
  });

  it("deletes the empty map of reducers, and drops the Store's runtime checks", async () => {
    const app = withConfig(
      '\nconst reducers = {};',
      'provideStore(reducers, { runtimeChecks: { strictStateImmutability: true } })',
    );
    const { files } = await generate(app, migrate({}));

    expect(files[CONFIG]).not.toMatch(/reducers|provideStore|runtimeChecks/);
  });

  it.each([
    [
      'This root meta-reducer may read or change any state',
      withConfig(
        `import type { MetaReducer } from '@ngrx/store';
const save: MetaReducer = (inner) => (state, action) => { const next = inner(state, action); localStorage.setItem('app', JSON.stringify(next)); return next; };`,
        'provideStore({}, { metaReducers: [save] })',
      ),
    ],
    [
      'This code uses the Store',
      withConfig(
        `import { inject } from '@angular/core';\nimport { ReducerManager } from '@ngrx/store';\nexport const reducers = () => inject(ReducerManager);`,
        'provideStore()',
      ),
    ],
  ])('keeps the Store, and says "%s"', async (cause, app) => {
    const { files, log } = await generate(app, migrate({}));

    expect(files[CONFIG]).toContain('provideStore(');
    expect(files['package.json']).toContain('"@ngrx/store"');
    expect(log).toMatch(new RegExp(`What keeps the Store:\\s+${cause}`));
    expect(visit(files)).toEqual(visit(app));
  });

  it.each([
    {
      name: 'a selector in its own file, as a feature',
      selectors:
        '/** How many. */\nexport const selectCount = createSelector(selectItems, (items) => items.length);\n',
      body: 'store.pipe( select(from.selectCount)).subscribe(note);',
      has: /function withCartSelectors[^]*How many/,
    },
    {
      name: 'a selector with props',
      selectors:
        'export const selectAt = createSelector(selectItems, (items: string[], { at }: { at: number }) => items[at]);\n',
      body: 'store.select(from.selectAt, { at: 1 }).subscribe(note);',
      has: /at\$\(\{ at: 1 \}\)/,
    },
    {
      name: 'a selector of several slices',
      selectors: `export const selectBoth = createSelector(selectItems, createFeatureSelector<{ isOpen: boolean }>('session'), (items, { isOpen }) => [items.length, isOpen]);\n`,
      body: 'store.select(from.selectBoth).subscribe(note);',
      has: /CartSelectorsStore = signalStore/,
    },
    {
      name: 'an inline function that reads its caller',
      selectors: '',
      body: 'for (const i of [0, 1]) store.select((state) => from.selectItems(state)[i]).subscribe(note);',
      has: /\.select\$\(/,
    },
    {
      name: 'a Store that is passed on',
      selectors: '',
      body: 'follow(store, note);',
      after:
        'function follow(own: Store, note: (value: unknown) => void) { own.select(from.selectItems).subscribe(note); }',
      has: /items\$/,
    },
  ])('rewrites the read of $name', async ({ selectors, body, after = '', has }) => {
    const app = edited(
      watching(selectors, body),
      WATCH,
      'export function',
      `${after}\nexport function`,
    );
    const { files } = await generate(app, migrate({}));

    expect(Object.values(files).join()).toMatch(has);
    expect(files[WATCH]).not.toMatch(/\b(store|own)\.(select|pipe)\(/);
    expect(visit(app).extra.length).toBeGreaterThan(1);
    expect(visit(files)).toEqual(visit(app));
  });

  it('gives a read of a lazy slice what it gave, before and after that has loaded', async () => {
    const eager = watching(
      'export const selectCount = createSelector(selectCart, (state) => state?.items.length);\n',
      'store.select(from.selectCount).subscribe(note);',
    );
    const app = edited(
      edited(
        eager,
        CONFIG,
        'import {',
        `import { provideRouter } from '@angular/router';\nimport {`,
      ),
      CONFIG,
      `provideState('cart', cartReducer)`,
      `provideRouter([{ path: 'cart', children: [], providers: [provideState('cart', cartReducer)] }])`,
    );
    async function play(sources: Sources) {
      const { providers, watch, Cart } = load(sources, CONFIG, 'src/cart/cart.ts');
      jest.spyOn(console, 'warn').mockImplementation();
      TestBed.resetTestingModule().configureTestingModule({ providers });
      const seen = TestBed.runInInjectionContext<unknown[]>(watch);
      const cart = TestBed.inject<{ add(item: string): void }>(Cart);
      cart.add('too early');
      await TestBed.inject(Router).navigateByUrl('/cart');
      cart.add('tea');
      return seen;
    }
    const { files } = await generate(app, migrate({}));

    expect(files[WATCH]).not.toContain('.select(');
    expect(await play(app)).toEqual([undefined, 0, 1]);
    expect(await play(files)).toEqual([undefined, 0, 1]);
  });

  it('takes class actions and their switch all the way, with the very payload', async () => {
    const actions = 'src/session/session.actions.ts';
    const reducer = 'src/session/session.reducer.ts';
    const app = {
      ...edited(
        edited(shop, 'src/session/session.ts', '{ loggedOut }', '{ Closed, loggedOut }'),
        'src/session/session.ts',
        'loggedOut());',
        `loggedOut());\n    this.store.dispatch(new Closed({ isOpen: false }));`,
      ),
      [actions]: `${shop[actions]}
export enum Types { Closed = '[Session] Closed' }
export class Closed { readonly type = Types.Closed; constructor(public payload: { isOpen: boolean }) {} }
export type SessionAction = Closed;
`,
      [reducer]: `import { type SessionAction, Types } from './session.actions';

export function sessionReducer(state = { isOpen: true }, action: SessionAction): { isOpen: boolean } {
  switch (action.type) {
    case Types.Closed:
      return { ...state, isOpen: action.payload.isOpen };
    default:
      return state;
  }
}
`,
    };
    const { files } = await generate(app, migrate({}));

    expect(classicFilesOf(files)).toEqual([]);
    expect(files[actions]).toContain('event(Types.Closed, type<{ isOpen: boolean }>())');
    expect(visit(app).seen[1]).toEqual([[], 0, false]);
    expect(visit(files)).toEqual(visit(app));
  });

  it('keeps a spec of a projector, with its assertion', async () => {
    const path = 'src/cart/cart.selectors.spec.ts';
    const app = watching(
      'export const selectCount = createSelector(selectItems, (items) => items.length * 2);\n',
      'store.select(from.selectCount).subscribe(note);',
      {
        [path]: `import { selectCount } from './cart.selectors';\n\nit('counts', () => expect(selectCount.projector(['a'])).toBe(2));\n`,
      },
    );
    const { files } = await generate(app, migrate({}));

    expect(classicFilesOf(files)).toEqual([]);
    expect(await runSpec(files, path)).toBe(1);
    await expect(runSpec(edited(files, SELECTORS, '* 2', '* 3'), path)).rejects.toThrow('toBe');
  });

  it("gives an entity adapter the app's own copy", async () => {
    const reducer = 'src/cart/cart.reducer.ts';
    const app = edited(
      edited(
        shop,
        reducer,
        'export interface',
        `import { createEntityAdapter } from '@ngrx/entity';\n\nconst adapter = createEntityAdapter<{ id: string }>({ sortComparer: (a, b) => a.id.localeCompare(b.id) });\nconst sorted = (ids: string[]) => adapter.setAll(ids.map((id) => ({ id })), adapter.getInitialState()).ids.map(String);\n\nexport interface`,
      ),
      reducer,
      '[...state.items, item]',
      'sorted([...state.items, item])',
    );
    const { files } = await generate(app, migrate({}));

    expect(classicFilesOf(files)).toEqual([]);
    expect(visit(app).seen[0]).toEqual([['bread', 'tea'], 2, true]);
    expect(visit(files)).toEqual(visit(app));
  });
});

it('rewrite takes a folder, and leaves the code outside it', async () => {
  const { files } = await generate(
    shop,
    feature({ slice: 'cart', stage: 'switched' }),
    feature({ slice: 'session', stage: 'switched' }),
    rewrite({ target: 'src/session' }),
  );

  expect(files['src/session/session.ts']).not.toContain('inject(Store)');
  expect(files['src/cart/cart.ts']).toBe(shop['src/cart/cart.ts']);
  expect(visit(files)).toEqual(visit(shop));
});
