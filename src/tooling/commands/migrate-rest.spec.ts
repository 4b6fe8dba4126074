import { basename } from 'node:path';
import { edited, visit } from '../../test-support/classic-shop';
import { generate, runSpec, type Sources } from '../../test-support/generated-app';
import {
  classicFilesOf,
  CONFIG,
  manifest,
  shop,
  withConfig,
} from '../../test-support/installed-shop';
import { inFolder } from '../../test-support/workspace';
import type { Plan } from '../report/plan/plan-models';
import { migrate } from './migrate';
import { remove } from './remove';
import { runCli } from './run-cli';

const CART = 'src/cart/cart.ts';
const EFFECTS = 'src/cart/cart.effects.ts';
const REDUCER = 'src/cart/cart.reducer.ts';
const ADD = 'this.store.dispatch(CartActions.itemAdded({ item }));';

jest.setTimeout(180_000);

describe('migrate leaves the Store with', () => {
  it.each<[string, Sources]>([
    [
      'a method that dispatches any action',
      edited(
        shop,
        CART,
        ADD,
        `this.send(CartActions.itemAdded({ item }));\n  }\n\n  send(action: { type: string }): void {\n    this.store.dispatch(action);`,
      ),
    ],
    [
      'a reducer that is called whole',
      edited(
        edited(shop, REDUCER, 'export const cartReducer', 'const inner'),
        REDUCER,
        'const inner',
        `export function cartReducer(state: CartState | undefined, action: { type: string }) {
  const next = inner(state, action);
  return next.items.length > 1 ? { ...next, items: next.items.slice(1) } : next;
}

const inner`,
      ),
    ],
    [
      'an effect that a helper makes',
      edited(
        edited(
          shop,
          EFFECTS,
          'readonly save$ = createEffect(',
          `readonly save$ = this.saveAs('x');\n\n  private saveAs(prefix: string) { return createEffect(`,
        ),
        EFFECTS,
        'send(item).pipe(map(() => CartActions.saveSucceeded()))),\n    ),\n  );',
        'send(prefix + item).pipe(map(() => CartActions.saveSucceeded()))),\n    ),\n  ); }',
      ),
    ],
    [
      'a class of effects that is empty, and one that only starts something',
      edited(
        withConfig(
          `import { Injectable } from '@angular/core';
import { CartActions } from './cart/cart.actions';

@Injectable()
class EmptyEffects {}

@Injectable()
class StartEffects {
  ngrxOnInitEffects() {
    return CartActions.itemAdded({ item: 'gift' });
  }
}`,
          'provideStore()',
        ),
        CONFIG,
        '(CartEffects)',
        '(CartEffects, EmptyEffects, StartEffects)',
      ),
    ],
    [
      'code that asks State for its value',
      edited(
        edited(
          edited(shop, CART, '{ Store }', '{ State, Store }'),
          CART,
          '  readonly items',
          '  private readonly state = inject(State);\n  readonly items',
        ),
        CART,
        '({ item })',
        '({ item: item + this.state.getValue().cart.items.length })',
      ),
    ],
    [
      'the select operator on an Observable that is no Store',
      edited(
        edited(
          shop,
          CART,
          "{ Store } from '@ngrx/store';",
          "{ select, Store } from '@ngrx/store';\nimport { of } from 'rxjs';",
        ),
        CART,
        ADD,
        `of({ item }, { item }).pipe(select((one) => one.item)).subscribe((item) => { ${ADD} });`,
      ),
    ],
    [
      'a selector that may read any slice',
      edited(
        edited(shop, CART, 'this.store.selectSignal(selectSaves)', 'this.read(selectSaves)'),
        CART,
        '  add(',
        '  read<Result>(selector: (state: object) => Result) {\n    return this.store.selectSignal(selector);\n  }\n\n  add(',
      ),
    ],
    [
      'two creators of one type',
      {
        ...edited(
          edited(shop, CART, ADD, `${ADD}\n    this.store.dispatch(again({ item }));`),
          CART,
          '\n@Injectable',
          `import { again } from './more.actions';\n\n@Injectable`,
        ),
        'src/cart/more.actions.ts': `import { createAction, props } from '@ngrx/store';\n\nexport const again = createAction('[Cart] Item Added', props<{ item: string }>());\n`,
      },
    ],
  ])('%s', async (_, app) => {
    const { files } = await generate(app, migrate({}));

    expect(classicFilesOf(files)).toEqual([]);
    expect(visit(app).sent.length).toBeGreaterThan(1);
    expect(visit(files)).toEqual(visit(app));
    expect((await generate(files, migrate({}))).files).toEqual(files);
  });
});

it('a spec that seeds a MockStore and spies on it passes with no classic package, after remove too', async () => {
  const path = 'src/cart/cart.spec.ts';
  const app = {
    ...shop,
    [path]: `import { TestBed } from '@angular/core/testing';
import { MockStore, provideMockStore } from '@ngrx/store/testing';
import { Cart } from './cart';
import { CartActions } from './cart.actions';

it('reads and dispatches', () => {
  TestBed.configureTestingModule({ providers: [provideMockStore({ initialState: { cart: { items: ['tea'] } } })] });
  const store = TestBed.inject(MockStore);
  const seen: unknown[] = [];
  store.scannedActions$.subscribe((action) => seen.push(action));
  const cart = TestBed.inject(Cart);
  expect([cart.items(), cart.saves()]).toEqual([['tea'], undefined]);

  store.setState({ cart: { items: [], saves: 2 } });
  cart.add('jam');
  expect([cart.items(), cart.saves()]).toEqual([[], 2]);
  expect(seen.at(-1)).toEqual(CartActions.itemAdded({ item: 'jam' }));
});
`,
  };
  const { files, log } = await generate(app, migrate({}));

  expect(classicFilesOf(files)).toEqual([]);
  expect(files['package.json']).toBe(manifest('@ngrx/signals'));
  expect(log).toContain('It is now a stand-in');
  expect(await runSpec(files, path)).toBe(1);

  const removed = (await generate(files, remove({}))).files;
  expect(Object.values(removed).join()).not.toContain("from 'ngrx-store-events-bridge");
  expect(await runSpec(removed, path)).toBe(1);
});

it.each(['(cart as unknown as { store: Store }).store', '(cart as any).store', "cart['store']"])(
  'a spec that spies on %s gets that Store from TestBed',
  async (peek) => {
    const path = 'src/cart/cart.spec.ts';
    const spec = `import { TestBed } from '@angular/core/testing';
import { Store } from '@ngrx/store';
import { provideMockStore } from '@ngrx/store/testing';
import { Cart } from './cart';
import { CartActions } from './cart.actions';

it('adds', () => {
  TestBed.configureTestingModule({ providers: [provideMockStore()] });
  const cart = TestBed.inject(Cart);
  const store: Store = ${peek};
  const dispatch = jest.spyOn(store, 'dispatch');

  cart.add('tea');
  expect(dispatch).toHaveBeenCalledWith(CartActions.itemAdded({ item: 'tea' }));
});
`;
    const { files } = await generate({ ...shop, [path]: spec }, migrate({}));

    expect(classicFilesOf(files)).toEqual([]);
    expect(await runSpec(files, path)).toBe(1);
  },
);

it("what a library's entry point exports keeps the Store, unless the library is private", async () => {
  const app = { ...shop, 'src/cart/public-api.ts': `export * from './cart.selectors';\n` };
  const { files, log } = await generate(app, migrate({}));

  expect(files['src/cart/cart.selectors.ts']).toContain('export const selectItems');
  expect(files['src/cart/cart.store.ts']).toContain('withStoreMirror');
  expect(log).toMatch(/What keeps the Store:\n +A library exports this.*--private-libraries/);
  expect(
    classicFilesOf((await generate(files, migrate({ privateLibraries: true }))).files),
  ).toEqual([]);
});

it.each(Object.keys(shop).filter((path) => /^src\/cart\/cart\.\w+\.ts$/.test(path)))(
  "keeps all that a library's entry point exports of %s",
  async (path) => {
    const api = `export * from './${basename(path, '.ts')}';\n`;
    const { files } = await generate({ ...shop, 'src/cart/public-api.ts': api }, migrate({}));
    const exportsOf = (text: string) =>
      [...text.matchAll(/^export \w+ (\w+)/gm)].map(([, name]) => name);

    expect(exportsOf(shop[path])).not.toEqual([]);
    expect(exportsOf(files[path])).toEqual(expect.arrayContaining(exportsOf(shop[path])));
    expect(files['src/cart/cart.store.ts']).toContain('withReducer');
  },
);

describe('two apps whose slices have the same keys', () => {
  const moveTo = (folder: string) => (files: Sources) =>
    Object.entries(files).flatMap(([path, text]) =>
      path.startsWith('src/') ? [[`${folder}/${path}`, text]] : [],
    );
  const appIn = (files: Sources, folder: string): Sources =>
    Object.fromEntries(
      Object.entries(files).flatMap(([path, text]) =>
        path.startsWith(folder) ? [[path.slice(folder.length + 1), text]] : [],
      ),
    );
  const other = edited(shop, REDUCER, 'items: [], saves: 0', `items: ['gift'], saves: 7`);
  const workspace: Sources = {
    ...Object.fromEntries(Object.entries(shop).filter(([path]) => !path.startsWith('src/'))),
    ...Object.fromEntries([...moveTo('one')(shop), ...moveTo('two')(other)]),
    'one/project.json': '{}',
    'two/project.json': '{}',
  };

  it('each read their own stores', async () => {
    const { files } = await generate(workspace, migrate({}));

    expect(classicFilesOf(files)).toEqual([]);
    expect(visit(appIn(files, 'one'))).toEqual(visit(shop));
    expect(visit(appIn(files, 'two'))).toEqual(visit(other));
  });

  it('move one at a time with --app', async () => {
    const { files } = await generate(workspace, migrate({ app: 'two' }));

    expect(appIn(files, 'one')).toEqual(appIn(workspace, 'one'));
    expect(classicFilesOf(appIn(files, 'two'))).toEqual([]);
    expect(files['package.json']).toContain('"@ngrx/store"');
    await expect(generate(workspace, migrate({ app: 'three' }))).rejects.toThrow(
      'These are: one, two',
    );
  });
});

describe('what keeps the Store', () => {
  const app = withConfig(
    `import { inject } from '@angular/core';
import { type MetaReducer, ReducerManager } from '@ngrx/store';

const copy: MetaReducer = (inner) => (state, action) => ({ ...inner(state, action) });
export const one = () => inject(ReducerManager);
export const two = () => inject(ReducerManager);`,
    'provideStore({}, { metaReducers: [copy] })',
  );
  async function planOf(files: Sources, ...args: string[]) {
    let out = '';
    await inFolder(files, (folder) =>
      runCli(['plan', folder, ...args], { print: (text) => (out += text), printError: fail }),
    );
    return out;
  }
  const listIn = (text: string) => /What keeps the Store:?\n((?: .*\n)+)/.exec(text)?.[1];

  it('is one list in the summary and the plan, and no command is offered that would change nothing', async () => {
    const { files, log } = await generate(app, migrate({}));
    const { keepsStore = [], next, slices }: Plan = JSON.parse(await planOf(files, '--json'));

    expect(keepsStore.map(({ cause, places }) => [cause, places.length])).toEqual([
      ['This code uses the Store.', 2],
      ['This root meta-reducer may read or change any state.', 1],
    ]);
    expect(listIn(log)).toContain(`${CONFIG}:${keepsStore[1].places[0].line}`);
    expect(listIn(await planOf(files))).toBe(listIn(log));
    expect([next, ...slices.map((slice) => slice.next)]).toEqual([undefined, undefined, undefined]);
  });

  it('puts code that only waits for a cause under that cause', async () => {
    const reading = edited(app, CONFIG, 'inject(ReducerManager)', 'inject(State).getValue()');
    const waits = edited(
      edited(reading, CONFIG, 'inject(ReducerManager)', 'inject(State).getValue()'),
      CONFIG,
      'ReducerManager',
      'State',
    );
    const { files, log } = await generate(waits, migrate({}));
    const { keepsStore = [] }: Plan = JSON.parse(await planOf(files, '--json'));

    expect(keepsStore.map(({ places, waiting }) => [places.length, waiting.length])).toEqual([
      [1, 2],
    ]);
    expect(log).toContain('Move what it does into the stores. That frees 2 more places.');
  });

  it('has migrate as its way out, while that would change something', async () => {
    const { keepsStore = [], next }: Plan = JSON.parse(await planOf(app, '--json'));

    expect(next).toBe('ng generate ngrx-store-events-bridge:migrate');
    expect(keepsStore[0].wayOut).toBe(`Run: ${next}`);
    expect(keepsStore.at(-1)?.wayOut).toBe('Move what it does into the stores.');
  });
});

function fail(text: string): never {
  throw new Error(text);
}
