import { TestBed } from '@angular/core/testing';
import { Router } from '@angular/router';
import { edited, visit } from '../../test-support/classic-shop';
import { generate, load, type Sources } from '../../test-support/generated-app';
import { classicFilesOf, CONFIG, shop, withConfig } from '../../test-support/installed-shop';
import { migrate } from './migrate';

const CART_STORE = 'src/cart/cart.store.ts';
const SESSION_STORE = 'src/session/session.store.ts';
const TOOLKIT = '@angular-architects/ngrx-toolkit';

jest.setTimeout(180_000);

describe('Store DevTools', () => {
  const withDevtools = (provider: string, code = '') =>
    withConfig(
      `import { provideStoreDevtools } from '@ngrx/store-devtools';\n${code}`,
      `provideStore(), ${provider}`,
    );

  /** The slices that the browser's extension is shown last. */
  function shownBy(files: Sources) {
    const send = jest.fn();
    Object.assign(window, { __REDUX_DEVTOOLS_EXTENSION__: { connect: () => ({ send }) } });
    try {
      expect(visit(files)).toEqual(visit(shop));
      visit(files);
      TestBed.tick();
      return send.mock.lastCall?.[1];
    } finally {
      Reflect.deleteProperty(window, '__REDUX_DEVTOOLS_EXTENSION__');
    }
  }
  const shown = { cart: { items: [], saves: 0 }, session: { isOpen: false } };

  it("become the toolkit's, with the app's name", async () => {
    const { files, log } = await generate(
      withDevtools(`provideStoreDevtools({ name: 'Shop' })`),
      migrate({}),
    );

    expect(classicFilesOf(files)).toEqual([]);
    expect(files[CART_STORE]).toContain(`withDevtools('cart')`);
    expect(files[CONFIG]).toContain(`provideDevtoolsConfig({ name: 'Shop' })`);
    expect(JSON.parse(files['package.json']).dependencies).toEqual({
      [TOOLKIT]: '^21.0.1',
      '@ngrx/signals': '^21.0.0',
    });
    expect(log).toContain('withDevtools in place of Store DevTools');
    expect(shownBy(files)).toEqual(shown);
  });

  it.each([
    [
      'a file of settings',
      `import { settings } from './settings';`,
      'src/settings.ts',
      /!settings\.isLive \? withDevtools/,
    ],
    [
      'the config itself',
      'const settings = { isLive: false };',
      CONFIG,
      /withProvidedDevtools\('cart'\)/,
    ],
  ])('keep a condition from %s', async (_, code, path, form) => {
    const app = {
      ...withDevtools('...(settings.isLive ? [] : [provideStoreDevtools()])', code),
      'src/settings.ts': 'export const settings = { isLive: false };\n',
    };
    const { files } = await generate(app, migrate({}));

    expect(classicFilesOf(files)).toEqual([]);
    expect(files[CART_STORE]).toMatch(form);
    expect(shownBy(files)).toEqual(shown);
    expect(shownBy(edited(files, path, 'isLive: false', 'isLive: true'))).toBeUndefined();
  });

  it('keep the condition under which their module is imported', async () => {
    const app = withConfig(
      `import { importProvidersFrom, isDevMode, NgModule } from '@angular/core';
import { StoreDevtoolsModule } from '@ngrx/store-devtools';

@NgModule({ imports: [StoreDevtoolsModule.instrument()] })
class DebugModule {}`,
      'provideStore(), isDevMode() ? importProvidersFrom(DebugModule) : []',
    );
    const { files } = await generate(app, migrate({}));

    expect(files[CART_STORE]).toContain(
      `isDevMode() ? withDevtools('cart') : withDevToolsStub('cart')`,
    );
  });

  it('go with --devtools=drop', async () => {
    const { files } = await generate(
      withDevtools('provideStoreDevtools()'),
      migrate({ devtools: 'drop' }),
    );

    expect(classicFilesOf(files)).toEqual([]);
    expect(Object.values(files).join()).not.toMatch(/devtools|toolkit/i);
  });

  it.each([
    ['--devtools=keep', 'provideStoreDevtools()', 'keep', 'The app has Store DevTools'],
    [
      'a sanitizer',
      'provideStoreDevtools({ stateSanitizer: () => ({}) })',
      'toolkit',
      'have a sanitizer',
    ],
  ] as const)('stay with %s, and keep the mirrors', async (_, provider, devtools, cause) => {
    const { files, log } = await generate(withDevtools(provider), migrate({ devtools }));

    expect(files[CONFIG]).toContain(provider);
    expect(files[CART_STORE]).toContain('withStoreMirror');
    expect(log).toMatch(
      new RegExp(
        `What keeps the Store:\\n[^\\n]*${cause}[^\\n]*\\n[^\\n]*app.config.ts:\\d+\\nFor every`,
      ),
    );
  });
});

describe('a root meta-reducer', () => {
  const withMeta = (body: string, list = '[meta]', app = shop) =>
    withConfig(
      `import type { ActionReducer } from '@ngrx/store';
${body.includes('loggedOut') ? `import { loggedOut } from './session/session.actions';` : ''}

const meta = (reducer: ActionReducer<Record<string, unknown>>): ActionReducer<Record<string, unknown>> => (state, action) => {
  ${body}
};`,
      `provideStore({}, { metaReducers: ${list} })`,
      app,
    );
  // The cart is emptied by the meta-reducer alone.
  const keepsItems = edited(
    edited(shop, 'src/cart/cart.reducer.ts', '  on(loggedOut, () => initialState),\n', ''),
    'src/cart/cart.reducer.ts',
    `import { loggedOut } from '../session/session.actions';\n`,
    '',
  );

  it.each([
    [
      'all state',
      'return reducer(action.type === loggedOut.type ? undefined : state, action);',
      [],
    ],
    [
      'all but a key',
      `if (action.type === loggedOut.type) state = { cart: state?.['cart'] };\nreturn reducer(state, action);`,
      ['tea', 'bread'],
    ],
  ])('that resets %s becomes cases, ahead of the others', async (_, body, items) => {
    const app = withMeta(body, '[meta]', keepsItems);
    const { files, log } = await generate(app, migrate({}));

    expect(classicFilesOf(files)).toEqual([]);
    expect(log).toContain('The reset is now the first case');
    expect(visit(app).seen[1]).toEqual([items, items.length, false]);
    expect(visit(files)).toEqual(visit(app));
  });

  it('that logs becomes a handler, under its condition', async () => {
    const body = `const next = reducer(state, action);\nif (!action.type.startsWith('@')) console.log(JSON.stringify(action), state, next);\nreturn next;`;
    const app = edited(
      withMeta(body, 'isDevMode() ? [meta] : []'),
      CONFIG,
      'import',
      `import { isDevMode } from '@angular/core';\nimport`,
    );
    const logOf = (files: Sources) => {
      const print = jest.spyOn(console, 'log').mockImplementation().mockClear();
      visit(files);
      return [...print.mock.calls];
    };
    const { files, log } = await generate(app, migrate({}));

    expect(classicFilesOf(files)).toEqual([]);
    expect(log).toContain('The logger is now a handler');
    expect(files[CONFIG]).toContain('isDevMode() ? provideEventHandlers(LoggerHandlers) : []');
    expect(logOf(app)).toHaveLength(5);
    expect(logOf(files)).toEqual(logOf(app));
  });

  it('that freezes goes', async () => {
    const app = withConfig(
      `import { storeFreeze } from 'ngrx-store-freeze';`,
      'provideStore({}, { metaReducers: [storeFreeze] })',
    );
    const { files, log } = await generate(app, migrate({}));

    expect(classicFilesOf(files)).toEqual([]);
    expect(log).toMatch(/storeFreeze is gone/);
    expect(log).toMatch(/runtime checks went with it/);
  });

  it('that saves one slice keeps the Store and that mirror, and what is saved', async () => {
    const app = withConfig(
      `import { localStorageSync } from 'ngrx-store-localstorage';`,
      `provideStore({}, { metaReducers: [localStorageSync({ keys: ['cart'], rehydrate: true })] })`,
    );
    const visitAgain = (files: Sources) => {
      localStorage.setItem('cart', '{"items":["jam"],"saves":1}');
      return [visit(files), localStorage.getItem('cart')];
    };
    const { files, log } = await generate(app, migrate({}));

    expect(files[CART_STORE]).toContain('withStoreMirror');
    expect(files[SESSION_STORE]).not.toContain('withStoreMirror');
    expect(log).toMatch(/What keeps the Store:\n +This saves state[^\n]*\n[^\n]*\nFor every/);
    expect(JSON.stringify(visitAgain(app))).toContain('jam');
    expect(visitAgain(files)).toEqual(visitAgain(app));
  });

  it.each([
    ['resets by a prop', `return reducer('all' in action ? undefined : state, action);`],
    [
      'resets on all other types',
      'return reducer(action.type !== loggedOut.type ? undefined : state, action);',
    ],
    [
      'also clears storage',
      'if (action.type === loggedOut.type) { localStorage.clear(); state = undefined; }\nreturn reducer(state, action);',
    ],
    [
      'logs and changes the result',
      'console.debug(action.type);\nreturn { ...reducer(state, action) };',
    ],
  ])('that %s keeps the Store', async (_, body) => {
    const { files, log } = await generate(withMeta(body), migrate({}));

    expect(files[CONFIG]).toContain('metaReducers: [meta]');
    expect(log).toContain('This root meta-reducer may read or change any state');
  });
});

describe('router-store', () => {
  const routed = (more = '') =>
    withConfig(
      `import { provideRouter, type RouterStateSnapshot } from '@angular/router';
import { provideRouterStore, routerReducer, RouterStateSerializer } from '@ngrx/router-store';
${more}
class UrlSerializer { serialize = ({ url }: RouterStateSnapshot) => ({ url: url.toUpperCase() }); }`,
      `provideStore({ route: routerReducer }), provideRouter([{ path: '**', children: [] }]),
  provideRouterStore({ stateKey: 'route' }), { provide: RouterStateSerializer, useClass: UrlSerializer }`,
    );

  it("gives its state and its actions at the same moments, through the app's serializer", async () => {
    const app = {
      ...routed(`export { watch } from './watch';`),
      'src/watch.ts': `import { inject } from '@angular/core';
import { Router } from '@angular/router';
import { Actions, ofType } from '@ngrx/effects';
import { routerNavigatedAction, type RouterReducerState } from '@ngrx/router-store';
import { createFeatureSelector, createSelector, Store } from '@ngrx/store';

const selectUrl = createSelector(createFeatureSelector<RouterReducerState | undefined>('route'), (route) => route?.state.url);

export function watch(seen: unknown[]) {
  const actions$ = inject(Actions);
  inject(Router).events.subscribe(({ type }) => seen.push(type));
  inject(Store).select(selectUrl).subscribe((url) => seen.push(url));
  actions$.pipe(ofType(routerNavigatedAction)).subscribe(({ payload }) => seen.push(payload));
}
`,
    };
    async function navigate(files: Sources) {
      const { providers, watch } = load(files, CONFIG);
      const seen: unknown[] = [];
      jest.spyOn(console, 'warn').mockImplementation();
      TestBed.resetTestingModule().configureTestingModule({ providers });
      TestBed.runInInjectionContext(() => watch(seen));
      for (const url of ['/a', '/b']) await TestBed.inject(Router).navigateByUrl(url);
      return seen;
    }
    const { files } = await generate(app, migrate({}));

    expect(classicFilesOf(files)).toEqual([]);
    expect(files['package.json']).not.toContain('@ngrx/store');
    expect(await navigate(app)).toContain('/B');
    expect(await navigate(files)).toEqual(await navigate(app));
  });

  it('goes altogether if nothing reads it', async () => {
    const { files } = await generate(routed(), migrate({}));

    expect(classicFilesOf(files)).toEqual([]);
    expect(Object.values(files).join()).not.toMatch(/\bRouteStore|provideRouterStore/);
  });
});

it('an effect on ROOT_EFFECTS_INIT still runs, once', async () => {
  const effects = 'src/cart/cart.effects.ts';
  const app = edited(
    edited(shop, effects, 'ofType }', 'ofType, ROOT_EFFECTS_INIT }'),
    effects,
    '  readonly save$',
    `  readonly start$ = createEffect(() => this.actions$.pipe(ofType(ROOT_EFFECTS_INIT), map(() => CartActions.itemAdded({ item: 'gift' }))));\n\n  readonly save$`,
  );
  const { files } = await generate(app, migrate({}));

  expect(classicFilesOf(files)).toEqual([]);
  expect(visit(app).sent).toEqual(['gift', 'tea', 'bread']);
  expect(visit(files)).toEqual(visit(app));
});
