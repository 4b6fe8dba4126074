import { TestBed } from '@angular/core/testing';
import { Events } from '@ngrx/signals/events';
import { generate, runSpec, type Sources, typeErrors } from '../../test-support/generated-app';
import { lampApp, observe, source } from '../../test-support/lamp-app';
import { feature } from './feature';

jest.setTimeout(60_000);

const switched = (slice = 'lamp') => feature({ slice, stage: 'switched' });
const withProviders = (providers: string, declarations = '', others?: Sources) =>
  lampApp(`${declarations}\nexport const providers = [provideStore(), ${providers}];`, others);
const plain = withProviders("provideState('lamp', lampReducer)");
const mapFiles = (files: Sources, change: (text: string) => string): Sources =>
  Object.fromEntries(Object.entries(files).map(([path, text]) => [path, change(text)]));

describe('marks', () => {
  it("cover the actions of the slice's effects", async () => {
    const classic = withProviders(
      "provideState('lamp', lampReducer), provideEffects({ log })",
      "import { log } from './lamp/lamp.effects';",
      {
        'lamp/log.actions.ts': source("export const logged = createAction('logged');"),
        'lamp/lamp.effects.ts': `import { logged } from './log.actions';\n${source(
          'export const log = createEffect(() => inject(Actions).pipe(ofType(switchedOn), map(() => logged())), { functional: true });',
        ).replace('./lamp/', './')}`,
      },
    );
    const { files } = await generate(classic, switched());
    const heard: string[] = [];
    const listener = TestBed.inject(Events)
      .on()
      .subscribe(({ type }) => heard.push(type));
    observe(files);
    listener.unsubscribe();

    expect(heard).toEqual(['on', 'logged', 'dim', 'dim', 'dim']);
  });

  it('are neither written nor registered again for a second slice', async () => {
    const classic = withProviders(
      "provideState('lamp', lampReducer), provideState('count', countReducer)",
    );
    const { files } = await generate(classic, switched(), switched('count'));

    expect(
      Object.values(files)
        .join()
        .match(/bridgeActions\(/g),
    ).toHaveLength(1);
    expect(files['main.ts'].match(/provideBridgeLinks\(.*/g)).toEqual([
      'provideBridgeLinks([lampEvents], withEagerStores(LampStore)),',
      'provideBridgeLinks([], withEagerStores(CountStore)),',
    ]);
    expect(observe(files)).toEqual(observe(classic));
  });
});

describe("the app's specs", () => {
  const withSpec = (app: Sources, name: string, from: string, setUp: string) => ({
    ...app,
    'lamp.spec.ts': `import { TestBed } from '@angular/core/testing';
import { Store, StoreModule } from '@ngrx/store';
import { ${name} } from '${from}';

it('has the slice', () => {
  TestBed.configureTestingModule({ imports: [${setUp}] });
  const store = TestBed.inject<Store<{ lamp: { isOn: boolean } }>>(Store);
  store.dispatch({ type: 'on' });
  expect(store.selectSignal(({ lamp }) => lamp.isOn)()).toBe(true);
});
`,
  });

  it.each([
    'StoreModule.forRoot({})',
    'AppStoreModule.forTesting()',
    'CoreStoreModule.forTesting()',
  ])("get the bridge where they load the feature's module beside %s", async (root) => {
    const app = lampApp(
      `import { LampModule } from './module';
      export const providers = [importProvidersFrom(StoreModule.forRoot({}), LampModule)];`,
      {
        'module.ts': source(
          "@NgModule({ imports: [StoreModule.forFeature('lamp', lampReducer)] })\nexport class LampModule {}\nexport const AppStoreModule = { forTesting: () => StoreModule.forRoot({}) };\nexport class CoreStoreModule { static forTesting() { return StoreModule.forRoot({}); } }",
        ),
      },
    );
    const classic = withSpec(
      app,
      'AppStoreModule, CoreStoreModule, LampModule',
      './module',
      `${root}, LampModule`,
    );
    const { files } = await generate(classic, switched());

    expect(typeErrors(files, { noUnusedLocals: false })).toEqual([]);
    expect(await runSpec(files, 'lamp.spec.ts')).toBe(1);
  });

  it.each([': ActionReducerMap<State>', ''])(
    'keep the slices that leave the root map (%j)',
    async (type) => {
      const app = lampApp(
        `import { metaReducers, reducers } from './state';
        export const providers = [provideStore(reducers, { metaReducers })];`,
        {
          'state.ts': source(`
      export interface State { lamp: LampState; count: number }
      export const metaReducers: MetaReducer<State>[] = [reset];
      export const reducers${type} = { lamp: lampReducer, count: countReducer };`),
        },
      );
      const classic = withSpec(app, 'reducers', './state', 'StoreModule.forRoot(reducers)');
      const { files } = await generate(classic, switched(), switched('count'));

      expect(files['state.ts']).toContain(
        'export interface State { lamp: LampState; count: number }',
      );
      expect(files['state.ts']).toContain('reducers: Partial<ActionReducerMap<State>> = {};');
      expect(typeErrors(files)).toEqual([]);
      expect(await runSpec(files, 'lamp.spec.ts')).toBe(1);
      expect(observe(files)).toEqual(observe(app));
    },
  );
});

describe('imports', () => {
  const tsconfig = (paths: object) => JSON.stringify({ compilerOptions: { baseUrl: '.', paths } });

  it("go through a library's barrel, which gains the exports", async () => {
    const classic = {
      ...mapFiles(plain, (text) => text.replace('./lamp/lamp.reducer', '@house/lamp')),
      'lamp/project.json': '{}',
      'lamp/index.ts': "export * from './lamp.reducer';\n",
      'tsconfig.json': tsconfig({ '@house/lamp': ['lamp/index.ts'] }),
    };
    const { files } = await generate(classic, switched());

    expect(files['main.ts']).toContain("import { lampEvents, LampStore } from '@house/lamp';");
    expect(files['lamp/index.ts']).toContain("export * from './lamp.store';");
    expect(files['lamp/lamp.store.ts']).toContain("from './lamp.reducer';");
    expect(typeErrors(files)).toEqual([]);
    expect(observe(files)).toEqual(observe(classic));
  });

  it('never lead from a library into the app, whose config the store needs', async () => {
    const app = withProviders("provideState('lamp', lampReducer, { metaReducers: [undo] })");
    const classic = {
      ...mapFiles(app, (text) => text.replace('./lamp/lamp.reducer', '@house/lamp')),
      'lamp/project.json': '{}',
      'lamp/index.ts': "export * from './lamp.reducer';\n",
      'tsconfig.json': tsconfig({ '@house/lamp': ['lamp/index.ts'] }),
    };
    const { files } = await generate(classic, switched());

    expect(files['lamp.store.ts']).toContain("import { lampReducer } from '@house/lamp';");
    expect(Object.values(files).join()).not.toMatch(/from '(\.\.|\.\/lamp)\//);
    expect(typeErrors(files)).toEqual([]);
    expect(observe(files)).toEqual(observe(classic));
  });

  it.each(['@app/lamp/', './lamp/'])('start with %s if their neighbours do', async (prefix) => {
    const classic = {
      ...mapFiles(plain, (text) => text.replace('./lamp/lamp.reducer', `${prefix}lamp.reducer`)),
      'tsconfig.json': tsconfig({ '@app/*': ['*'] }),
    };
    expect((await generate(classic, switched())).files['main.ts']).toContain(
      `import { LampStore } from '${prefix}lamp.store';`,
    );
  });
});

describe('without Prettier', () => {
  it('new files have the quotes, indentation, semicolons and line ends of their neighbours', async () => {
    const restyle = (text: string) =>
      text.replaceAll("'", '"').replace(/^ +/gm, '\t').replace(/;$/gm, '').replaceAll('\n', '\r\n');
    const usual = await generate(plain, switched());
    const { files } = await generate(mapFiles(plain, restyle), switched());

    expect(files).toEqual(mapFiles(usual.files, restyle));
  });

  it.each([
    ['.prettierrc', '{ "printWidth": 64 }', 64],
    ['prettier.config.js', 'export default {};', 80],
    ['.editorconfig', '[*]\nmax_line_length = 70', 70],
  ])('lines keep to the width of %s', async (path, config, width) => {
    const { files } = await generate({ ...plain, [path]: config }, feature({ slice: 'lamp' }));
    const lines = (files['main.ts'] + files['lamp/lamp.store.ts']).split('\n');

    expect(lines.filter((line) => line.length > width)).toEqual([]);
  });
});

it('switches the shadow stage that release 0.1 wrote', async () => {
  const classic = withProviders("provideState('lamp', countReducer)");
  const released = {
    ...classic,
    'main.ts': `import { createFeatureSelector, provideState, provideStore } from '@ngrx/store';
import { provideBridgeLinks, provideParityCheck, provideStoreEventsBridge, withEagerStores } from 'ngrx-store-events-bridge';
import { lampEvents } from './lamp/lamp.events';
import { countReducer } from './lamp/lamp.reducer';
import { LampStore } from './lamp/lamp.store';

export const providers = [
  provideStore({}, { metaReducers: [(reducer) => (state, action) => reducer(state, action)] }),
  provideStoreEventsBridge(),
  provideState('lamp', countReducer),
  provideBridgeLinks([lampEvents], withEagerStores(LampStore)),
  provideParityCheck({ name: 'lamp', selector: createFeatureSelector('lamp'), store: LampStore, project: ({ value }) => value }),
];
`,
    'lamp/lamp.events.ts': `import { bridgeActions } from 'ngrx-store-events-bridge';
import { dimmed, switchedOn } from './lamp.actions';

export const lampEvents = bridgeActions({ switchedOn, dimmed });
`,
    'lamp/lamp.store.ts': `import { signalStore } from '@ngrx/signals';
import { combineReducers } from '@ngrx/store';
import { withClassicReducer } from 'ngrx-store-events-bridge';
import { countReducer } from './lamp.reducer';

export const LampStore = signalStore({ providedIn: 'root' }, withClassicReducer(combineReducers({ value: countReducer })));
`,
  };
  const { files } = await generate(released, switched());

  expect(files['lamp/lamp.store.ts']).toContain('(value) => ({ value })');
  expect(typeErrors(files)).toEqual([]);
  expect(observe(files)).toEqual(observe(classic));
});

it('says so if it finds no app to add the bridge to', async () => {
  const library = lampApp("export const providers = [provideState('lamp', lampReducer)];");

  expect((await generate(library, switched())).log).toContain(
    'Add provideStoreEventsBridge() to each app',
  );
  expect((await generate(plain, switched())).log).not.toContain('provideStoreEventsBridge');
});

describe('flags', () => {
  it('--folder holds the store and the marks', async () => {
    const { files } = await generate(plain, feature({ slice: 'lamp', folder: 'signals' }));

    expect(
      Object.keys(files)
        .filter((path) => !(path in plain))
        .sort(),
    ).toEqual(['signals/lamp.events.ts', 'signals/lamp.store.ts']);
    expect(typeErrors(files)).toEqual([]);
  });

  it('--app chooses between slices of one key', async () => {
    const twins = Object.fromEntries(
      ['shop', 'admin'].flatMap((app) =>
        Object.entries({ ...plain, 'project.json': '{}' }).map(([path, text]) => [
          `apps/${app}/${path}`,
          text,
        ]),
      ),
    );
    const { files } = await generate(twins, feature({ slice: 'lamp', app: 'apps/admin' }));

    expect(Object.keys(files).filter((path) => path.endsWith('.store.ts'))).toEqual([
      'apps/admin/lamp/lamp.store.ts',
    ]);
    await expect(generate(twins, switched())).rejects.toThrow('Choose an app with --app');
  });

  it('--ignore-hazards is not needed, even for a link that is never registered', async () => {
    const classic = {
      ...plain,
      'lamp/marks.ts': `import { bridgeActions } from 'ngrx-store-events-bridge';
import { dimmed } from './lamp.actions';

export const marks = bridgeActions({ dimmed });
`,
    };
    const { files } = await generate(classic, feature({ slice: 'lamp' }));

    expect(files['main.ts']).toMatch(/provideBridgeLinks\(\[.*marks/);
    expect(
      (await generate(classic, feature({ slice: 'lamp', ignoreHazards: true }))).files,
    ).toEqual(files);
  });
});

it.each<[string, Sources, RegExp]>([
  [
    'a number from a token',
    withProviders(
      "provideState('lamp', REDUCER)",
      "const REDUCER = new InjectionToken('', { factory: () => countReducer });",
    ),
    /REDUCER at main.ts:\d+ hides them. Write them out/,
  ],
  [
    'two reducers for one key',
    withProviders("provideState('lamp', lampReducer), provideState('lamp', countReducer)"),
    /at main.ts:\d+, and another at main.ts:\d+. Give both places the same/,
  ],
  [
    'a helper with side effects',
    withProviders(
      "slice('lamp')",
      'function slice(key: string) {\n  console.log(key);\n  return provideState(key, lampReducer);\n}',
    ),
    /at main.ts:\d+ through a helper .* Call provideState\(\) there/,
  ],
  [
    'a type that is made from the root map',
    lampApp(`
      const reducers = { lamp: lampReducer };
      export type Key = keyof typeof reducers;
      export const providers = [provideStore(reducers)];`),
    /type at main.ts:\d+ .* Write that type out/,
  ],
])('refuses %s in one line, with the place and the way out', async (_, files, message) => {
  const error: Error = await generate(files, switched()).catch((thrown) => thrown);

  expect(error.message).toMatch(message);
  expect(error.stack).toMatch(/^Nothing was changed\. .*$/);
});
