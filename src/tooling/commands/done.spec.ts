import { TestBed } from '@angular/core/testing';
import { Store } from '@ngrx/store';
import { classicShop, edited, visit } from '../../test-support/classic-shop';
import { generate, runSpec, type Sources, typeErrors } from '../../test-support/generated-app';
import { feature } from './feature';

const CONFIG = 'src/app.config.ts';
const STORE = 'src/cart/cart.store.ts';
const EVENTS = 'src/cart/cart.events.ts';
const ACTIONS = 'src/cart/cart.actions.ts';
const REDUCER = 'src/cart/cart.reducer.ts';
const SELECTORS = 'src/cart/cart.selectors.ts';
const WATCH = 'src/watch.ts';
const SPEC = 'src/cart/cart.spec.ts';

jest.setTimeout(120_000);

/** Takes the slices to done, and checks that the app compiles, behaves as before and is left alone by a second run. */
async function finish(sources: Sources, slices = ['cart'], original = sources) {
  const rules = slices.map((slice) => feature({ slice, stage: 'done' }));
  const { files, log } = await generate(sources, ...rules);
  const extras = WATCH in sources ? [WATCH] : [];

  expect(typeErrors(files)).toEqual([]);
  expect(visit(files, ...extras)).toEqual(visit(original, ...extras));
  expect((await generate(files, ...rules.slice(-1))).files).toEqual(files);
  if (SPEC in sources) expect(await runSpec(files, SPEC)).toBe(await runSpec(original, SPEC));
  return { files, log };
}

const withStoreConfig = (imports: string, config: string) => ({
  ...classicShop,
  [CONFIG]: imports + classicShop[CONFIG].replace('provideStore()', config),
});

const withMetaReducer = (body: string) => ({
  ...withStoreConfig(
    `import { meta } from './watch';\n`,
    'provideStore({}, { metaReducers: [meta] })',
  ),
  [WATCH]: `import type { ActionReducer } from '@ngrx/store';
const seen: unknown[] = [];
export const watch = () => seen;
export function meta(reducer: ActionReducer<object>): ActionReducer<object> {
  return (state, action) => {
    ${body}
    return reducer(state, action);
  };
}
`,
});

describe('feature --stage done', () => {
  it('plays a visit that shows the reducers and the effect at work', () => {
    expect(visit(classicShop)).toEqual({
      seen: [
        [['tea', 'bread'], 2, true],
        [[], 0, false],
      ],
      sent: ['tea', 'bread'],
    });
  });

  it('takes a classic slice out of the Store, and gives a summary', async () => {
    const { files, log } = await finish(classicShop);

    expect(
      Object.keys(files)
        .filter((path) => path.startsWith('src/cart/'))
        .sort(),
    ).toEqual(['src/cart/cart.effects.ts', EVENTS, REDUCER, STORE, 'src/cart/cart.ts']);
    expect(files[STORE]).not.toMatch(/withClassicReducer|withStoreMirror/);
    expect(files[CONFIG]).toMatch(/withEagerStores\(CartStore/);
    expect(files[CONFIG]).not.toContain('provideEffects');
    expect(files[EVENTS]).toMatch(
      /From the product page\. \*\/\s+itemAdded: event\('\[Cart\] Item Added', type<\{ item: string \}>\(\)\)/,
    );
    expect(files[EVENTS]).not.toContain('bridgeEvents');

    visit(files);
    expect(Object.keys(TestBed.inject(Store).selectSignal((state) => state)())).toEqual([
      'session',
    ]);
    expect(log).toMatch(/^Deleted: 3 selectors, 1 mirror/m);
    expect(/^Rewritten: (.*)\./m.exec(log)?.[1].split(', ').sort()).toEqual([
      '1 effect',
      '1 effects registration',
      '2 actions',
      '2 dispatches',
      '2 reads',
      '3 cases',
    ]);
    expect(log).toMatch(/Keeps an action: classic code uses it\.\n +src\/session\//);
    expect(log).toContain('"cart": done, and no longer in the Store.');
    expect(log).toContain(
      'Next: ng generate ngrx-store-events-bridge:feature session --stage done',
    );
  });

  it.each([
    ['cart', 'session'],
    ['session', 'cart'],
  ])('leaves no Store code and no link after %s and %s', async (...slices) => {
    const { files, log } = await finish(classicShop, slices);

    const classic = Object.keys(files).filter((path) =>
      /from '@ngrx\/(store|effects)'|bridge(Actions|Events)\(/.test(files[path]),
    );
    expect(classic).toEqual([CONFIG]);
    expect(log).toMatch(/Next, to see what keeps the Store: .* plan$/);
  });

  it.each(['shadow', 'switched'] as const)('ends the same from the %s stage', async (stage) => {
    const { files: halfWay } = await generate(classicShop, feature({ slice: 'cart', stage }));
    const direct = await generate(classicShop, feature({ slice: 'cart', stage: 'done' }));

    expect((await finish(halfWay, ['cart'], classicShop)).files).toEqual(direct.files);
  });

  describe('from what version 0.1.0 wrote', () => {
    const shadowed: Sources = {
      ...classicShop,
      [CONFIG]: `import { provideEffects } from '@ngrx/effects';
import { provideState, provideStore, createFeatureSelector } from '@ngrx/store';
import { provideStoreEventsBridge, provideBridgeLinks, withEagerStores, provideParityCheck } from 'ngrx-store-events-bridge';
import { CartEffects } from './cart/cart.effects';
import { cartReducer } from './cart/cart.reducer';
import { sessionReducer } from './session/session.reducer';
import { cartEvents } from './cart/cart.events';
import { CartStore } from './cart/cart.store';

export const providers = [
  provideStore(),
  provideStoreEventsBridge(),
  provideState('session', sessionReducer),
  provideState('cart', cartReducer),
  provideBridgeLinks([cartEvents], withEagerStores(CartStore)),
  provideParityCheck({ name: 'cart', selector: createFeatureSelector('cart'), store: CartStore }),
  provideEffects(CartEffects),
];
`,
      [EVENTS]: `import { bridgeActions } from 'ngrx-store-events-bridge';
import { loggedOut } from '../session/session.actions';
import { CartActions } from './cart.actions';

export const cartEvents = bridgeActions({
  itemAdded: CartActions.itemAdded,
  saveSucceeded: CartActions.saveSucceeded,
  loggedOut: loggedOut,
});
`,
      [STORE]: `import { signalStore } from '@ngrx/signals';
import { withClassicReducer } from 'ngrx-store-events-bridge';
import { cartReducer } from './cart.reducer';

export const CartStore = signalStore(
  { providedIn: 'root' },
  withClassicReducer(cartReducer),
);
`,
    };

    it('finishes a shadow, and later the slice whose action it marked', async () => {
      const { files } = await finish(shadowed, ['cart', 'session'], classicShop);

      expect(Object.values(files).join()).not.toMatch(
        /createAction|createReducer|provideParityCheck|withStoreMirror|bridge(Actions|Events)\(/,
      );
    });

    it('finishes a mark of a whole group, as its guide had it', async () => {
      const { files } = await finish(
        {
          ...shadowed,
          [EVENTS]: `import { bridgeActions } from 'ngrx-store-events-bridge';
import { CartActions } from './cart.actions';

export const cartEvents = bridgeActions(CartActions);
`,
        },
        ['cart'],
        classicShop,
      );

      expect(files).not.toHaveProperty([ACTIONS]);
    });
  });

  it('refuses a slice that does not exist', async () => {
    await expect(generate(classicShop, feature({ slice: 'crat', stage: 'done' }))).rejects.toThrow(
      'There is no slice "crat". The slices are: session, cart.',
    );
  });
});

describe('the mirror stays', () => {
  const BY_SHAPE = `
export function cartReducer(state: CartState | undefined, action: { type: string }): CartState {
  return 'error' in action ? initialState : byType(state, action);
}
`;
  const OPTIONAL_READ =
    'inject(Store, { optional: true })?.select(selectItems).subscribe((items) => seen.push(items));';
  const reader = (code: string) => ({
    ...classicShop,
    [WATCH]: `import { inject } from '@angular/core';
import { Store } from '@ngrx/store';
import { selectItems } from './cart/cart.selectors';

export function watch() {
  const seen: unknown[] = [];
  ${code}
  return seen;
}
`,
  });

  it.each<[string, Sources, string]>([
    ['for a read that stays classic', reader(OPTIONAL_READ), 'reads it from the Store'],
    [
      'for a selector that is called on the root state',
      reader('inject(Store).subscribe((state) => seen.push(selectItems(state).length));'),
      '',
    ],
    [
      'for a root meta-reducer',
      withMetaReducer(`if (action.type === '[Session] Logged Out') seen.push(state);`),
      'a root meta-reducer may read or change it',
    ],
    [
      "for the root's initial state",
      withStoreConfig(
        '',
        `provideStore<object>({}, { initialState: { cart: { items: ['jam'], saves: 1 } } })`,
      ),
      "the root Store's initialState may set it",
    ],
    [
      'for Store DevTools',
      withStoreConfig(
        `import { provideStoreDevtools } from '@ngrx/store-devtools';\n`,
        'provideStore(), provideStoreDevtools()',
      ),
      'Store DevTools shows and rewinds it',
    ],
    [
      'for the users of a library',
      { ...classicShop, 'src/public-api.ts': `export * from './cart/cart.selectors';\n` },
      'a library exports a selector of the slice',
    ],
    [
      'for a spec that seeds a MockStore',
      {
        ...classicShop,
        [SPEC]: `import { TestBed } from '@angular/core/testing';
import { provideMockStore } from '@ngrx/store/testing';
import { Cart } from './cart';

it('has the items', () => {
  const initialState = { cart: { items: ['jam'], saves: 0 } };
  TestBed.configureTestingModule({ providers: [provideMockStore({ initialState })] });
  expect(TestBed.inject(Cart).items()).toEqual(['jam']);
});
`,
      },
      '',
    ],
  ])('%s', async (_, sources, reason) => {
    const { files, log } = await finish(sources);

    expect(files[STORE]).toContain(`withStoreMirror('cart')`);
    expect(log).toContain(`Keeps the mirror: ${reason}`);
  });

  it('for no reducer that matches by shape, which runs whole', async () => {
    const app = { ...classicShop, [REDUCER]: classicShop[REDUCER] + BY_SHAPE };
    const { files } = await finish(
      edited(app, REDUCER, 'export const cartReducer', 'const byType'),
    );

    expect(files[STORE]).toContain('cartReducer(state.value, action)');
    expect(files[STORE]).not.toContain('withStoreMirror');
  });

  it('for no subscriber, which takes the Observable', async () => {
    const { files } = await finish(reader(OPTIONAL_READ.replace(', { optional: true })?', ')')));

    expect(files[WATCH]).toContain('inject(CartStore).items$.subscribe(');
    expect(files[STORE]).not.toContain('withStoreMirror');
  });

  it('until a second run finds that the reader has gone', async () => {
    const first = await finish(reader(OPTIONAL_READ));
    expect(first.files[SELECTORS]).toContain('selectItems');
    expect(first.files[SELECTORS]).not.toContain('selectSaves');

    const { [WATCH]: _reader, ...rest } = first.files;
    const { files } = await finish(rest);
    expect(files[STORE]).not.toContain('withStoreMirror');
    expect(files).not.toHaveProperty([SELECTORS]);
  });
});

describe('an action stays an action', () => {
  const listener = (operator: string) => ({
    ...classicShop,
    [WATCH]: `import { inject } from '@angular/core';
import { Actions } from '@ngrx/effects';
import * as rx from 'rxjs';

export function watch() {
  const seen: unknown[] = [];
  inject(Actions).pipe(${operator}).subscribe((action) => seen.push({ ...action }));
  return seen;
}
`,
  });

  it.each<[string, Sources]>([
    [
      'for a listener to its type',
      listener(`rx.filter(({ type }) => type === '[Cart] Item Added')`),
    ],
    ['for a listener to its shape', listener(`rx.filter((action) => 'item' in action)`)],
    [
      'for a listener to all that has a prefix',
      listener(`rx.filter(({ type }) => type.startsWith('[Cart]'))`),
    ],
    [
      'for a meta-reducer that reads props',
      withMetaReducer(`if ('item' in action) seen.push(action.item);`),
    ],
    [
      'for a snapshot of it',
      {
        ...classicShop,
        'src/__snapshots__/log.spec.ts.snap': 'exports[`a`] = `[Cart] Item Added`;',
      },
    ],
    [
      'for a spec that reads its props',
      {
        ...classicShop,
        [SPEC]: `import { CartActions } from './cart.actions';

it('has the item', () => expect(CartActions.itemAdded({ item: 'jam' }).item).toBe('jam'));
`,
      },
    ],
    [
      'when a function makes its props',
      edited(
        edited(classicShop, ACTIONS, ', props }', ' }'),
        ACTIONS,
        'props<{ item: string }>()',
        '(given: { item: string }) => given',
      ),
    ],
  ])('%s', async (_, sources) => {
    const { files, log } = await finish(sources);

    expect(files[ACTIONS]).toContain(`'Item Added'`);
    expect(files[EVENTS]).toContain('itemAdded: CartActions.itemAdded');
    expect(log).toContain('Keeps an action');
  });
});

describe('an action becomes an event', () => {
  it('and stays linked for a meta-reducer that logs types', async () => {
    const { files, log } = await finish(
      withMetaReducer(`if (action.type === '[Session] Logged Out') seen.push(action.type);`),
    );

    expect(files).not.toHaveProperty([ACTIONS]);
    expect(files[EVENTS]).toContain('bridgeEvents(');
    expect(log).toContain('its props are under "payload"');
    expect(log).toMatch(/^"cart": done .* no classic code left .* needs a mirror\./m);
  });

  it('in an eventGroup, where that gives the same types', async () => {
    const sources = edited(
      edited(classicShop, ACTIONS, `'Item Added'`, 'itemAdded'),
      ACTIONS,
      `'Save Succeeded'`,
      'saveSucceeded',
    );
    const { files } = await finish(sources);

    expect(files[EVENTS]).toMatch(/eventGroup\(\{\s+source: 'Cart'/);
  });

  it('with its type from an enum, and a payload type of its own file', async () => {
    const { files } = await finish({
      ...Object.fromEntries(
        Object.entries(classicShop).map(([path, text]) => [
          path,
          text.replace('{ CartActions }', '* as CartActions'),
        ]),
      ),
      [ACTIONS]: `import { createAction, props } from '@ngrx/store';

enum Types {
  Added = '[Cart] Item Added',
}
interface Addition {
  item: string;
}

export const itemAdded = createAction(Types.Added, props<Addition>());
export const saveSucceeded = createAction('[Cart] Save Succeeded');
`,
    });

    expect(files[EVENTS]).toContain('event(Types.Added, type<Addition>())');
    expect(files[ACTIONS]).not.toContain('createAction');
  });

  it("in a reducer's spec too, whose assertions stay", async () => {
    const { files } = await finish({
      // Marks are global, and other tests have marked the cart's types as actions.
      ...edited(classicShop, ACTIONS, `source: 'Cart'`, `source: 'Basket'`),
      [SPEC]: `import { CartActions } from './cart.actions';
import { cartReducer, initialState } from './cart.reducer';

function itemsAfter(create: typeof CartActions.itemAdded) {
  const action = create({ item: 'jam' });
  return cartReducer(initialState, action).items;
}

it('adds', () => expect(itemsAfter(CartActions.itemAdded)).toEqual(['jam']));
`,
    });

    expect(files).not.toHaveProperty([ACTIONS]);
    expect(files[SPEC]).toContain(`expect(itemsAfter(cartEvents.itemAdded)).toEqual(['jam'])`);
  });
});

describe('deleting', () => {
  it('takes an emptied file out of its barrel', async () => {
    const { files } = await finish({
      ...classicShop,
      'src/cart/index.ts': `export * from './cart.selectors';
export { CartActions } from './cart.actions';
export * from './cart';
`,
    });

    expect(files['src/cart/index.ts']).toBe(`export * from './cart';\n`);
  });

  it('leaves a feature in the file that had some of the cases, once its spec tests the store', async () => {
    const adding =
      'on(CartActions.itemAdded, (state, { item }) => ({ ...state, items: [...state.items, item] }))';
    const imports = `import { CartActions } from './cart.actions';\n`;
    const split = edited(classicShop, REDUCER, adding, '...itemCases');
    const { files } = await finish({
      ...split,
      [REDUCER]: `import { itemCases } from './item.cases';\n${split[REDUCER]}`,
      'src/cart/item.cases.ts': `import { on } from '@ngrx/store';
import type { CartState } from './cart.reducer';
${imports}
export const itemCases = [${adding.replace('(state, { item })', '(state: CartState, { item }): CartState')}];
`,
      [SPEC]: `import { createReducer } from '@ngrx/store';
import { initialState } from './cart.reducer';
import { itemCases } from './item.cases';
${imports}
const reducer = createReducer(initialState, ...itemCases);

it('adds', () => expect(reducer(undefined, CartActions.itemAdded({ item: 'jam' })).items).toEqual(['jam']));
`,
    });

    expect(files['src/cart/item.cases.ts']).toContain('return withReducer<');
    expect(files['src/cart/item.cases.ts']).not.toContain('@ngrx/store');
    expect(files[SPEC]).toContain('asReducer(CartStore)');
  });

  it('keeps a selector that only a spec uses, and says so', async () => {
    const { files, log } = await finish({
      ...classicShop,
      [SPEC]: `import { selectSaves } from './cart.selectors';

it('counts', () => expect(selectSaves({ cart: { items: [], saves: 2 } })).toBe(2));
`,
    });

    expect(files[SELECTORS]).not.toContain('selectItems');
    expect(log).toContain(
      `Only specs use this. Point them at the store, and it goes.\n    ${SELECTORS}:`,
    );
  });

  it('keeps code whose evaluation does something, and helpers that were unused before', async () => {
    const extra = `export const started = Date.now();\nexport const double = (n: number) => n * 2;\n`;
    const { files } = await finish({ ...classicShop, [SELECTORS]: classicShop[SELECTORS] + extra });

    expect(files[SELECTORS].trim()).toBe(extra.trim());
  });

  it('rewrites a dispatch that is added after the mirror has gone', async () => {
    const first = await finish({
      ...classicShop,
      'src/public-api.ts': `export * from './cart/cart.actions';\n`,
    });
    expect(first.files[STORE]).not.toContain('withStoreMirror');

    const { files } = await finish({
      ...first.files,
      [WATCH]: `import { inject } from '@angular/core';
import { Store } from '@ngrx/store';
import { CartActions } from './cart/cart.actions';

export function watch() {
  inject(Store).dispatch(CartActions.itemAdded({ item: 'jam' }));
}
`,
    });
    expect(files[WATCH]).toContain(`cartEvents.itemAdded({ item: 'jam' })`);
  });
});
