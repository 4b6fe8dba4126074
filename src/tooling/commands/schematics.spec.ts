/** @jest-environment node */
import { callRule, HostTree, type Rule, type SchematicContext } from '@angular-devkit/schematics';
import { lastValueFrom } from 'rxjs';
import { code, type Files } from '../../test-support/workspace';
import { feature, ngAdd } from '.';

async function run(files: Files, ...rules: Rule[]) {
  const tree = new HostTree();
  Object.entries(files).forEach(([path, content]) => tree.create(path, content));
  const context = {
    logger: { info: jest.fn(), warn: jest.fn() },
    addTask: jest.fn(),
  } as unknown as SchematicContext;
  for (const rule of rules) await lastValueFrom(callRule(rule, tree, context));

  const result: Record<string, string> = {};
  tree.visit((path) => (result[path.slice(1)] = String(tree.read(path)?.toString('latin1'))));
  return result;
}

const workspace = {
  'package.json': JSON.stringify({ dependencies: { '@ngrx/store': '^21.1.0' } }, null, 2),
  'angular.json': JSON.stringify({
    version: 1,
    projects: { shop: { projectType: 'application', root: '' } },
  }),
};

describe('ng add', () => {
  const standalone = [
    '\uFEFFimport { provideStore } from "@ngrx/store"',
    'import { other } from "./other"',
    '',
    'export const providers = [',
    '\tprovideStore(), // the root',
    '\tother,',
    ']',
  ];

  it("adds the provider in the file's own style, and @ngrx/signals, once", async () => {
    const files = { ...workspace, 'src/app.ts': standalone.join('\r\n') };
    const result = await run(files, ngAdd({}));

    expect(Buffer.from(result['src/app.ts'], 'latin1').toString().split('\r\n')).toEqual([
      standalone[0],
      'import { provideStoreEventsBridge } from "ngrx-store-events-bridge"',
      ...standalone.slice(1, 5),
      '\tprovideStoreEventsBridge(),',
      ...standalone.slice(5),
    ]);
    expect(JSON.parse(result['package.json']).dependencies['@ngrx/signals']).toBe('^21.1.0');
    expect(await run(files, ngAdd({}), ngAdd({}))).toEqual(result);
  });

  it.each([
    [
      'imports: [StoreModule.forRoot({})]',
      'imports: [StoreModule.forRoot({})],\n  providers: [provideStoreEventsBridge()]',
    ],
    [
      'imports: [StoreModule.forRoot({})], providers: [A]',
      'providers: [A, provideStoreEventsBridge()]',
    ],
    [
      'imports: [StoreModule.forRoot({})], providers: ALL',
      'providers: [ALL, provideStoreEventsBridge()]',
    ],
  ])('adds it to an NgModule with %s', async (before, after) => {
    const result = await run(
      { ...workspace, 'app.ts': code(`\n@NgModule({ ${before} }) class AppModule {}`) },
      ngAdd({}),
    );
    expect(result['app.ts']).toContain(after);
  });

  it.each([
    [{ ...workspace, 'package.json': '{}' }, undefined, 'ng add @ngrx/store'],
    [
      { ...workspace, 'package.json': '{"dependencies":{"@ngrx/store":"~19.2.0"}}' },
      undefined,
      'needs 20 or later',
    ],
    [workspace, undefined, 'shop has no root Store'],
    [workspace, 'other', 'This workspace has: shop'],
  ])('says what is missing (%#)', async (files, project, message) => {
    await expect(run(files, ngAdd({ project }))).rejects.toThrow(message);
  });
});

describe('ng generate feature', () => {
  const cart = {
    'cart/actions.ts': code(
      `\nexport const CartActions = createActionGroup({ source: 'Cart', events: { added: 0 } });\nexport const cleared = createAction('cleared');`,
    ),
    'cart/reducer.ts': code(`
      import { CartActions, cleared } from './actions';
      export const cartReducer = createReducer({ items: [] }, on(CartActions.added, cleared, (s) => s));
      export const listReducer = createReducer([]);
      export const cartFeature = createFeature({ name: 'cart', reducer: createReducer({}) });`),
    'root.ts': code(`\nprovideStoreEventsBridge();`),
  };
  const withApp = (text: string, imported = 'cartReducer') => ({
    ...cart,
    'app.ts': code(`\nimport { ${imported} } from './cart/reducer';\n${text}\n`),
  });
  const standalone = withApp(
    `export const providers = [\n  provideState('cart', cartReducer),\n];`,
  );
  const shadow = feature({ slice: 'cart' });
  const switched = feature({ slice: 'cart', stage: 'switched' });
  const LINKS = 'provideBridgeLinks([cartEvents], withEagerStores(CartStore))';

  it('writes the shadow stage, once', async () => {
    const result = await run(standalone, shadow);

    expect(result['cart/cart.events.ts']).toContain(
      'export const cartEvents = bridgeActions({\n  added: CartActions.added,\n  cleared,\n});',
    );
    expect(result['cart/cart.store.ts']).toContain("import { cartReducer } from './reducer';");
    expect(result['app.ts']).toContain(
      `  provideState('cart', cartReducer),\n  ${LINKS},\n  provideParityCheck({ name: 'cart', selector: createFeatureSelector('cart'), store: CartStore }),\n];`,
    );
    expect(await run(standalone, shadow, shadow)).toEqual(result);
  });

  it('switches to the same code, whether or not it has shadowed first', async () => {
    const direct = await run(standalone, switched);
    const inSteps = await run(standalone, shadow, switched, switched);

    expect(inSteps).toEqual(direct);
    expect(direct['cart/cart.store.ts']).toContain(
      "  withClassicReducer(cartReducer),\n  withStoreMirror('cart'),\n);",
    );
    expect(direct['app.ts']).toContain(`[\n  ${LINKS},\n];`);
    expect(direct['app.ts']).not.toMatch(/provideState|cartReducer|Parity|@ngrx\/store/);
  });

  it('keeps what has been written into the store since', async () => {
    const files = await run(standalone, shadow);
    files['cart/cart.store.ts'] = files['cart/cart.store.ts'].replace(
      'withClassicReducer(cartReducer),',
      '$&\n  mine(), // mine',
    );
    expect((await run(files, switched))['cart/cart.store.ts']).toContain(
      "  mine(), // mine\n  withStoreMirror('cart'),\n",
    );
  });

  it('puts the mirror between the cases and the handlers', async () => {
    const files = await run(standalone, shadow);
    files['cart/cart.store.ts'] =
      "import { withEventHandlers, withReducer } from '@ngrx/signals/events';\n" +
      files['cart/cart.store.ts'].replace(
        'withClassicReducer(cartReducer),',
        '$&\n  withReducer(),\n  withEventHandlers(() => ({})),',
      );
    expect((await run(files, switched))['cart/cart.store.ts']).toContain(
      "  withReducer(),\n  withStoreMirror('cart'),\n  withEventHandlers(",
    );
  });

  it.each([
    [
      `@NgModule({ imports: [A, StoreModule.forFeature('cart', cartReducer)] }) class M {}`,
      `{ imports: [A], providers: [${LINKS}] }`,
    ],
    [
      `const p = [importProvidersFrom(StoreModule.forFeature('cart', cartReducer), A)];`,
      `[importProvidersFrom(A), ${LINKS}]`,
    ],
    [
      `const p = () => provideState('cart', cartReducer);`,
      `() => makeEnvironmentProviders([${LINKS}])`,
    ],
    [`const p = [provideStore({ cart: cartReducer })];`, `[provideStore({}), ${LINKS}]`],
    [
      `const all: ActionReducerMap<App> = { cart: cartReducer, b: (s) => s };\nconst p = [provideStore(all)];`,
      `Partial<ActionReducerMap<App>> = { b: (s) => s }`,
    ],
  ])('switches %s', async (before, after) => {
    const bare = (text: string) => text.replace(/,?\s*([\])}])|\s/g, '$1');
    expect(bare((await run(withApp(before), switched))['app.ts'])).toContain(bare(after));
  });

  it('hosts a createFeature, and gives an array a key', async () => {
    const store = async (text: string, imported: string) =>
      (await run(withApp(text, imported), shadow, switched))['cart/cart.store.ts'];

    expect(await store('[provideState(cartFeature)];', 'cartFeature')).toContain(
      'withClassicReducer(cartFeature.reducer)',
    );
    expect(await store("[provideState('cart', listReducer)];", 'listReducer')).toContain(
      "withClassicReducer(combineReducers({ value: listReducer })),\n  withStoreMirror('cart', ({ value }) => value, (value) => ({ value })),",
    );
  });

  it.each<[string, Files, RegExp]>([
    [
      'a file in the way',
      { ...standalone, 'cart/cart.store.ts': '' },
      /cart.store.ts exists already.*--folder/,
    ],
    [
      'an unknown slice',
      withApp(`[provideState('basket', cartReducer)];`),
      /no slice "cart". The slices are: basket/,
    ],
    [
      'a syntax error',
      withApp(`[provideState('cart', cartReducer)]; const = ;`),
      /syntax error at app.ts:3/,
    ],
  ])('stops at %s', async (_, files, message) => {
    await expect(run(files, shadow)).rejects.toThrow(message);
  });
});
