// It adds its hooks as it loads, which Jest allows only outside a test.
import 'jasmine-marbles';
import {
  createEffectsApp,
  type EffectsApp,
  rewriteApp,
} from '../../../../test-support/effects-app';
import {
  INSTALLED,
  runSpec,
  type Sources,
  typeErrors,
} from '../../../../test-support/generated-app';

const SPEC = 'src/effects.spec.ts';
const SEARCH = `search$ = createEffect(() => this.actions$.pipe(ofType(Page.searched),
  switchMap(({ query }) => this.api.search(query)), map((items) => Server.found({ items }))));`;
const LOAD = `load$ = createEffect(() => this.actions$.pipe(ofType(legacy.load),
  map(({ payload }) => legacy.loaded([String(payload.id)]))));`;
const SET_UP = `let actions$: Observable<Action>;
  let effects: ShopEffects;
  beforeEach(() => {
    TestBed.configureTestingModule({ providers: [ShopEffects, provideMockActions(() => actions$)] });
    effects = TestBed.inject(ShopEffects);
  });`;
const MARBLES = `it('finds', () => {
    initTestScheduler();
    actions$ = hot('-a', { a: Page.searched({ query: 'a' }) });
    (expect(effects.search$) as any).toBeObservable(cold('-b', { b: Server.found({ items: ['a'] }) }));
  });`;
const collecting = (stream: string, expected: string) => `it('emits', () => {
    const seen: unknown[] = [];
    ${stream}.subscribe((one) => seen.push(one));
    expect(seen).toEqual([${expected}]);
  });`;
const SEARCHED = "of(Page.searched({ query: 'a' }))";
const FOUND = "Server.found({ items: ['a'] })";
const withStore = (providers: string) => `it('runs', () => {
    TestBed.configureTestingModule({ providers: [provideStore(), ${providers}] });
    const seen: Action[] = [];
    TestBed.inject(Actions).subscribe((action) => seen.push(action));
    TestBed.inject(Store).dispatch(Page.searched({ query: 'a' }));
    expect(seen).toEqual([Page.searched({ query: 'a' }), ${FOUND}]);
  });`;

interface Pair extends EffectsApp {
  readonly spec: string;
  readonly has: string;
  readonly isInstalled?: boolean;
}

const PAIRS: Record<string, Pair> = {
  marbles: { members: SEARCH, spec: SET_UP + MARBLES, has: 'provideMockEvents(() => actions$)' },
  'a look at the props of a result': {
    members: SEARCH,
    spec: `${SET_UP} it('finds', () => {
      actions$ = ${SEARCHED};
      let items: string[] = [];
      effects.search$.subscribe((action) => (items = action.items));
      expect(items).toEqual(['a']);
    });`,
    has: 'effects.search$.pipe(map(toAction))',
  },
  'creators with arguments of their own': {
    members: SEARCH + LOAD,
    spec: `${SET_UP} ${MARBLES} beforeEach(() => void (actions$ = of(legacy.load(1))));
      ${collecting('effects.load$', "legacy.loaded(['1'])")}`,
    has: 'inject(Actions).pipe(map(toEvent))',
  },
  'a class that it creates itself': {
    members: SEARCH,
    spec: collecting(`new ShopEffects(new Actions(${SEARCHED}), new Api()).search$`, FOUND),
    has: 'createMockEvents(',
  },
  'a functional effect that it calls': {
    file: `export const search = createEffect((actions$ = inject(Actions), api = inject(Api)) =>
      actions$.pipe(ofType(Page.searched), switchMap(({ query }) => api.search(query)),
        map((items) => Server.found({ items }))), { functional: true });`,
    config: "import { search } from './effects';",
    root: 'provideEffects({ search })',
    spec: `import { search } from './effects';\n${collecting(`search(${SEARCHED}, new Api())`, FOUND)}`,
    has: 'search(createMockEvents(',
  },
  'a class of which one effect stays': {
    members: `${SEARCH} all$ = createEffect(() => of(Page.opened()).pipe(ofType(Page.opened), map(({ type }) => type)), { dispatch: false });`,
    spec: `${SET_UP} ${MARBLES} beforeEach(() => void (actions$ = of(Page.opened())));
      ${collecting('effects.all$', 'Page.opened.type')}`,
    has: 'provideMockActions(() => actions$)',
  },
  'actions that an effect passes on among other values': {
    members: `${SEARCH} any$ = createEffect(() => merge(this.actions$.pipe(ofType(Page.searched)), of('start')), { dispatch: false });`,
    spec: `${SET_UP} ${MARBLES} beforeEach(() => void (actions$ = ${SEARCHED}));
      ${collecting('effects.any$', "Page.searched({ query: 'a' }), 'start'")}`,
    has: 'effects.any$.subscribe(',
  },
  'a real Store': {
    members: SEARCH,
    spec: withStore('provideEffects(ShopEffects)'),
    has: 'provideEffects(asEffects(ShopHandlers))',
  },
  'a real Store, and tests that leave their subscriptions open': {
    members: SEARCH,
    spec:
      ['a', 'b']
        .map(
          (query) => `it('finds ${query}', () => {
      TestBed.configureTestingModule({ providers: [provideStore(), provideEffects(ShopEffects)] });
      TestBed.inject(ShopEffects).search$.subscribe(({ items }) => heard.push(...items));
      heard.length = 0;
      TestBed.inject(Store).dispatch(Page.searched({ query: '${query}' }));
      expect(heard).toEqual(['${query}']);
    });`,
        )
        .join('\n') + 'const heard: string[] = [];',
    has: 'provideEventQueue()',
  },
  "the feature's own providers": {
    members: SEARCH,
    config: "import { shop } from './shop';",
    root: 'shop',
    more: { 'shop.ts': 'export const shop = [provideEffects(ShopEffects)];' },
    spec: `import { shop } from './shop';\n${withStore('shop')}`,
    has: 'provideStoreEventsBridge(',
  },
  'an action from a file of fixtures': {
    members: SEARCH,
    more: { 'fixtures.ts': "export const searched = () => Page.searched({ query: 'a' });" },
    spec: `import { searched } from './fixtures';
      ${SET_UP} beforeEach(() => void (actions$ = of(searched())));
      ${collecting('effects.search$', FOUND)}`,
    has: 'map(toEvent)',
  },
  'an injector of its own': {
    members: SEARCH,
    spec: `import { Injector } from '@angular/core';
      const played = ${SEARCHED};
      const providers = [ShopEffects, Api, { provide: Actions, useValue: new Actions(played) }];
      ${collecting('Injector.create({ providers }).get(ShopEffects).search$', FOUND)}`,
    has: 'provideMockEvents(() => new Actions(played).pipe(map(toEvent)))',
  },
  'actions of no known type': {
    members: SEARCH,
    isInstalled: true,
    spec: `import { Injector } from '@angular/core';
      const played: Observable<unknown> = ${SEARCHED};
      const providers = [ShopEffects, Api, { provide: Actions, useValue: new Actions(played) }];
      ${collecting('Injector.create({ providers }).get(ShopEffects).search$', FOUND)}`,
    has: '(new Actions(played) as Actions).pipe(map(toEvent))',
  },
  "a helper's TestBed": {
    members: SEARCH + LOAD,
    more: {
      'create.ts': `export const create = (providers: object[]) =>
        TestBed.configureTestingModule({ providers });`,
    },
    spec: `import { create } from './create';
      ${collecting(`create([ShopEffects, provideMockActions(${SEARCHED})]).inject(ShopEffects).search$`, FOUND)}`,
    has: 'provideMockEvents(',
  },
};

const appWith = ({ spec, more, isInstalled, ...app }: Omit<Pair, 'has'>) => ({
  ...createEffectsApp({ ...app, more: { ...more, 'effects.spec.ts': spec } }),
  ...(isInstalled && INSTALLED),
});
const assertionsIn = (sources: Sources) => sources[SPEC].match(/expect\(|\.to(Be|Equal)\w*/g);

describe('the specs of rewritten effects', () => {
  beforeEach(() => void jest.spyOn(console, 'warn').mockImplementation());

  it.each(Object.entries(PAIRS))('pass with %s, and still find a fault', async (_, pair) => {
    const before = appWith(pair);
    const { files, reviews } = await rewriteApp(before);
    const broken = files['src/effects.ts'].replace('({ items })', '({ items: [] })');

    expect(reviews).toEqual([]);
    expect(files[SPEC].replace(/\s+/g, '')).toContain(pair.has.replace(/\s+/g, ''));
    expect(assertionsIn(files)).toEqual(assertionsIn(before));
    expect(await runSpec(files, SPEC)).toBe(await runSpec(before, SPEC));
    await expect(runSpec({ ...files, 'src/effects.ts': broken }, SPEC)).rejects.toThrow(/Expected/);
  });

  it('compile', async () => {
    const all: Sources = {};
    for (const [i, pair] of Object.values(PAIRS).entries()) {
      const { files } = await rewriteApp(appWith(pair));
      for (const [path, text] of Object.entries(files)) all[`${i}/${path}`] = text;
    }
    expect(typeErrors(all, { useDefineForClassFields: false })).toEqual([]);
  }, 120_000);

  it.each<[string, Omit<Pair, 'has'>]>([
    [
      'has no metadata',
      { members: SEARCH, spec: `${SET_UP} it('', () => void getEffectsMetadata(effects));` },
    ],
    [
      'sets up its TestBed elsewhere',
      { members: SEARCH, spec: collecting('TestBed.inject(ShopEffects).search$', FOUND) },
    ],
    [
      'with import()',
      {
        members: SEARCH,
        spec: `it('', async () => TestBed.inject((await import('./effects')).ShopEffects).search$.subscribe());`,
      },
    ],
    [
      'now emits events',
      {
        members: SEARCH,
        spec: `${SET_UP} it('', () => { const { search$ } = effects; search$.subscribe(({ type }) => expect(Server.done()).toHaveProperty('type', type)); });`,
      },
    ],
    [
      'were in this list',
      {
        members: SEARCH,
        config: 'export const all = [ShopEffects];',
        root: 'provideEffects(all)',
        spec: `import { all } from './config';\n${withStore('provideEffects(all)')}`,
      },
    ],
  ])('are listed where they cannot follow: "%s"', async (reason, app) => {
    expect((await rewriteApp(appWith(app))).reviews).toEqual([expect.stringContaining(reason)]);
  });
});
