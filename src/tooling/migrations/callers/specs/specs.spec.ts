import { cartApp, oneLine, rewriteCallersOf, withImports } from '../../../../test-support/cart-app';
import { INSTALLED, runSpec, typeErrors } from '../../../../test-support/generated-app';

const caller = `
    @Injectable({ providedIn: 'root' })
    export class Caller {
      constructor(private store: Store) {}
      total() { return firstValueFrom(this.store.select(selectTotal)); }
      add(id: string) { this.store.dispatch(CartActions.added({ id, price: 3 })); }
    }
    @Injectable({ providedIn: 'root' })
    export class Page {
      caller = inject(Caller);
    }`;

const spec = (providers: string, tests: string, setUp = '') =>
  `import { Page } from './caller';
    describe('Page', () => {
      let page: Page;
      let store: MockStore;

      beforeEach(() => {
        TestBed.configureTestingModule({ providers: [${providers}] });
        page = TestBed.inject(Page);
        store = TestBed.inject(Store) as MockStore;
        ${setUp}
      });
      ${tests}
    });`.replace(
    'inject(Store) as MockStore',
    providers.includes('provideMockStore') ? 'inject(MockStore)' : '$&',
  );

const ADDED = `CartActions.added({ id: 'a', price: 3 })`;
const OVERRIDE = 'provideMockStore({ selectors: [{ selector: selectTotal, value: 7 }] })';
const expectTotal = (total: number, first = '') =>
  `it('reads', async () => { ${first} expect(await page.caller.total()).toBe(${total}); });`;

/** A caller that notes each total. */
const watcher = `
    @Injectable({ providedIn: 'root' })
    export class Page {
      private store = inject(Store);
      seen: unknown[] = [];
      watch() { this.store.select(selectTotal).subscribe((total) => this.seen.push(total)); }
    }`;
const expectSeen = (seen: unknown[], steps: string) =>
  `it('sees', () => { ${steps} expect(page.seen).toEqual(${JSON.stringify(seen)}); });`;

interface Case {
  spec: string;
  caller?: string;
  has?: string[];
  lacks?: string[];
  /** What stays on the Store. */
  classic?: ('select' | 'pipe' | 'dispatch')[];
}

const cases: Record<string, Case> = {
  'a spy and overrides, which leave no MockStore': {
    spec: spec(
      OVERRIDE,
      `${expectTotal(7)}
      it('adds', () => { const action = ${ADDED}; page.caller.add('a'); expect(store.dispatch).toHaveBeenCalledWith(action); });
      it('is quiet', () => expect(store.dispatch).not.toHaveBeenCalled());`,
      `jest.spyOn(store, 'dispatch');`,
    ),
    has: [
      'provideMockSignalStore(CartStore, { total: 7 })',
      `jest.spyOn(dispatcher, 'dispatch')`,
      'const action = cartEvents.added(',
    ],
    lacks: ['MockStore', 'selectTotal', 'CartActions'],
  },
  'code that it loads with import()': {
    spec: spec(
      OVERRIDE,
      `${expectTotal(7)}
      it('adds', () => { page.caller.add('a'); expect(store.dispatch).toHaveBeenCalledWith(${ADDED}); });`,
      `jest.spyOn(store, 'dispatch');`,
    )
      .replace('import { Page }', 'import type { Page }')
      .replace('beforeEach(() =>', 'beforeEach(async () =>')
      .replace('inject(Page)', "inject((await import('./caller')).Page)"),
    has: ['provideMockSignalStore(CartStore, { total: 7 })'],
  },
  'overrides that change during a test': {
    spec: spec(
      'provideMockStore()',
      `${expectTotal(1)} ${expectTotal(2, 'store.overrideSelector(selectTotal, 2);')}
      ${expectTotal(4, 'const total = store.overrideSelector(selectTotal, 3); total.setResult(4);')}`,
      'store.overrideSelector(selectTotal, 1);',
    ),
    has: ['provideMockSignalStore(CartStore)', 'overrideSignalStore(CartStore, { total: 3 });'],
    lacks: ['MockStore'],
  },
  "a MockStore's state, which a dispatch does not change": {
    spec: spec(
      `provideMockStore({ initialState: { cart: { items: [{ id: 'a', price: 5 }] } } })`,
      `${expectTotal(5, `page.caller.add('b');`)} ${expectTotal(0, 'store.setState({ cart: { items: [] } });')}`,
    ),
    has: ['provideDispatchToStore()'],
  },
  'an Observable, which gets an override with the next refresh': {
    caller: watcher,
    spec: spec(
      OVERRIDE,
      expectSeen(
        [7, 9],
        `page.watch(); store.overrideSelector(selectTotal, 8); store.overrideSelector(selectTotal, 9); store.refreshState();`,
      ),
    ),
    has: ['refreshSignalStores();'],
    lacks: ['MockStore', 'refreshState'],
  },
  "an Observable, which gets a MockStore's state at once": {
    caller: watcher,
    spec: spec(
      `provideMockStore({ initialState: { cart: { items: [] } } })`,
      expectSeen([0, 5], `page.watch(); store.setState({ cart: { items: [{ price: 5 }] } });`),
    ),
    has: ['provideMockSignalStore(CartStore)', 'store.setState('],
  },
  'an override that a classic read needs too': {
    caller: watcher
      .replace(
        'watch() {',
        '$& this.store.select(selectBill).subscribe((bill) => this.seen.push(bill));',
      )
      .replace(
        '@Injectable',
        `const selectBill = createSelector(selectTotal, (root: { user: string }) => root.user, (total, user) => user + total);\n$&`,
      )
      .replace('inject(Store)', 'inject<Store<{ user: string }>>(Store)'),
    spec: spec(
      `provideMockStore({ initialState: { user: 'ann' } })`,
      expectSeen(
        ['ann1', 1, 'ann2', 2],
        'page.watch(); store.overrideSelector(selectTotal, 2); store.refreshState();',
      ),
      'store.overrideSelector(selectTotal, 1);',
    ),
    has: ['store.overrideSelector(selectTotal, 2); overrideSignalStore(CartStore, { total: 2 });'],
    classic: ['select'],
  },
  'a value that the type of the selector does not allow': {
    caller: watcher,
    spec: spec(
      OVERRIDE.replace('7', `'seven'`),
      expectSeen(['seven'], 'expect(store).toBeDefined(); page.watch();'),
    ),
    has: [`{ total: 'seven' as never }`],
  },
  'an override that a later test relies on': {
    caller: watcher,
    spec: spec(
      'provideMockStore()',
      expectSeen([2], 'store.overrideSelector(selectTotal, 2); page.watch();') +
        expectSeen([2], 'page.watch();'),
    ),
    has: ['total$: () => inject(Store).select(selectTotal)'],
  },
  'an override of one test, which is reset': {
    caller: watcher,
    spec: spec(
      `provideMockStore({ initialState: { cart: { items: [] } } })`,
      `afterEach(() => store.resetSelectors());
      ${expectSeen([2], 'store.overrideSelector(selectTotal, 2); page.watch();')}
      ${expectSeen([0], 'page.watch();')}`,
    ),
    has: ['overrideSignalStore(CartStore, { total: 2 });'],
  },
  'a spy whose calls are taken apart': {
    spec: spec(
      OVERRIDE,
      `it('adds', () => { const spy = jest.spyOn(store, 'dispatch'); page.caller.add('a'); expect(spy.mock.calls).toEqual([[${ADDED}]]); });`,
    ),
    has: ['provideMockStore(),', 'provideDispatchToStore()', ADDED],
  },
  'a fake Store': {
    spec: spec(
      '{ provide: Store, useValue: { select: () => of(9), dispatch: jest.fn() } }',
      `${expectTotal(9)} it('adds', () => { page.caller.add('a'); expect(store.dispatch).toHaveBeenCalledWith(${ADDED}); });`,
    ),
    has: ['provideDispatchToStore()'],
  },
  'a fake pipe that stands in for the operators of one read, and not of the other': {
    caller: `
    @Injectable({ providedIn: 'root' })
    export class Page {
      private store = inject(Store);
      inside() { return this.store.pipe(select(selectTotal), map((total) => total + 1)); }
      behind() { return this.store.pipe(select(selectTotal)).pipe(map((total) => total + 1)); }
    }`,
    spec: spec(
      '{ provide: Store, useValue: { pipe: () => of(9) } }',
      `it('reads', async () => { expect(store).toBeDefined(); expect([await firstValueFrom(page.inside()), await firstValueFrom(page.behind())]).toEqual([9, 10]); });`,
    ),
    classic: ['pipe'],
  },
  'a real Store with the classic reducer': {
    spec: spec(
      'provideStore({ cart: cartReducer })',
      expectTotal(3, `expect(store).toBeDefined(); page.caller.add('a');`),
    ),
    has: ['provideMockSignalStore(CartStore), provideDispatchToStore()'],
  },
  'an Observable of a real Store': {
    caller: watcher,
    spec: spec(
      'provideStore({ cart: cartReducer })',
      expectSeen([0, 3], `page.watch(); store.dispatch(${ADDED});`),
    ),
    has: ['provideMockSignalStore(CartStore)'],
  },
  'a function that takes the providers, as render() does': {
    spec: `import { Page } from './caller';
    function render(config: { providers: unknown[] }) {
      return TestBed.configureTestingModule({ ...config }).inject(Page);
    }
    it('reads', async () => expect(await render({ providers: [${OVERRIDE}] }).caller.total()).toBe(7));
    it('adds', async () => {
      const page = render({ providers: [${OVERRIDE.replace('7', '8')}] });
      const spy = jest.spyOn(TestBed.inject(MockStore), 'dispatch');
      page.caller.add('a');
      expect([await page.caller.total(), spy.mock.calls]).toEqual([8, [[${ADDED}]]]);
    });`,
    has: ['{ total: 7 }), provideDispatchToStore()', '{ total: 8 }), provideDispatchToStore()'],
  },
  'a MockStore that a helper returns': {
    caller: watcher,
    spec: `import { Page } from './caller';
    function setUp({ total } = { total: 7 }) {
      TestBed.configureTestingModule({ providers: [${OVERRIDE.replace('7', 'total')}] });
      return { page: TestBed.inject(Page), store: TestBed.inject(MockStore) };
    }
    ${expectSeen([8], 'const { page, store } = setUp(); store.overrideSelector(selectTotal, 8); page.watch();')}
    it('sets up', () => { const { store } = setUp(); store.refreshState(); expect(TestBed.inject(Page).seen).toEqual([]); });`,
    has: ['const { page } = setUp();', '{ setUp(); refreshSignalStores();'],
  },
  'a bridge of its own, which needs the links': {
    spec: `import { provideStoreEventsBridge, withEagerStores } from 'ngrx-store-events-bridge';
    import { CartStore } from '../cart/cart.store';
    ${spec(
      'provideStore(), provideStoreEventsBridge([], withEagerStores(CartStore))',
      expectTotal(3, `expect(store).toBeDefined(); page.caller.add('a');`),
    )}`,
    has: ['provideStoreEventsBridge([cartEvents],'],
  },
  "a module's set-up for tests, which leaves its bridge out": {
    spec: `import { CoreModule } from '../core.module';\n${spec(
      'CoreModule.forTesting()',
      expectTotal(3, `expect(store).toBeDefined(); page.caller.add('a');`),
    )}`,
    has: ['provideDispatchToStore()', 'provideMockSignalStore(CartStore'],
  },
  'an override further up the chain': {
    spec: spec(
      'provideMockStore()',
      expectTotal(8, `store.overrideSelector(selectItems, [{ id: 'a', price: 8 }]);`),
    ),
  },
  'a caller that is created by hand': {
    spec: `import { Caller } from './caller';
    it('adds', () => {
      const dispatch = jest.fn();
      new Caller({ dispatch } as unknown as Store).add('a');
      expect(dispatch).toHaveBeenCalledWith(${ADDED});
    });`,
    has: ['provideDispatchToStore()'],
  },
  'a caller that is mocked away': {
    spec: `import { Caller } from './caller';\n${spec(
      '{ provide: Caller, useValue: { total: async () => 1 } }, { provide: Store, useValue: { dispatch: jest.fn() } }',
      expectTotal(1, 'expect(store.dispatch).not.toHaveBeenCalled();'),
    )}`,
    lacks: ['provideDispatchToStore'],
  },
};

const folderOf = (name: string) => `src/case${Object.keys(cases).indexOf(name)}`;

describe('the specs of callers', () => {
  const before: typeof cartApp = {
    ...cartApp,
    ...INSTALLED,
    'src/core.module.ts': `import { NgModule } from '@angular/core';
import { provideStore } from '@ngrx/store';
import { providers } from './app.config';
import { cartReducer } from './cart/cart.reducer';

@NgModule({ providers })
export class CoreModule {
  static forTesting() { return provideStore({ cart: cartReducer }); }
}
`,
  };
  for (const [name, { spec, caller: own = caller }] of Object.entries(cases)) {
    before[`${folderOf(name)}/caller.ts`] = withImports(own);
    before[`${folderOf(name)}/caller.spec.ts`] = withImports(spec);
  }
  let after: Awaited<ReturnType<typeof rewriteCallersOf>>;
  beforeAll(async () => (after = await rewriteCallersOf(before)), 60_000);

  it.each(Object.entries(cases))(
    'pass with %s',
    async (name, { has = [], lacks = [], classic = [] }) => {
      const [path, source] = [`${folderOf(name)}/caller.spec.ts`, `${folderOf(name)}/caller.ts`];
      const code = oneLine(after.files[path]);
      has.forEach((text) => expect(code).toContain(text));
      lacks.forEach((text) => expect(code).not.toContain(text));

      expect(after.files[source].match(/(?<=this\.store\.)\w+/g) ?? []).toEqual(classic);
      expect(after.reasonsAt(source)).toHaveLength(classic.length);
      expect(code.split('expect(')).toHaveLength(before[path].split('expect(').length);
      // Marks are global, so the classic app is told of those of the rewritten one.
      jest.spyOn(console, 'warn').mockImplementation(() => undefined);
      expect(await runSpec(after.files, path)).toBe(await runSpec(before, path));
    },
  );

  it.each(['a spy and overrides, which leave no MockStore', 'a fake Store'])(
    'still catch a fault with %s',
    async (name) => {
      const source = `${folderOf(name)}/caller.ts`;
      const broken = {
        ...after.files,
        [source]: after.files[source].replace('price: 3', 'price: 4'),
      };

      await expect(runSpec(broken, `${folderOf(name)}/caller.spec.ts`)).rejects.toThrow(
        'toHaveBeenCalledWith',
      );
    },
  );

  it('compile', () => expect(typeErrors(after.files)).toEqual([]), 60_000);

  it('stay as they are in a second run', async () => {
    expect((await rewriteCallersOf(after.files)).files).toEqual(after.files);
  });
});

it.each([
  `jest.mock('../cart/cart.selectors');`,
  `jest.mock('../cart');`,
  `import * as selectors from '../cart/cart.selectors'; jest.spyOn(selectors, 'selectItems');`,
])('a read gets a mock that asks the classic selector, if its spec has %s', async (mock) => {
  const { files, reasonsAt } = await rewriteCallersOf({
    ...cartApp,
    'src/cart/index.ts': `export { selectTotal } from './cart.selectors';`,
    'src/page/caller.ts': withImports(watcher),
    'src/page/caller.spec.ts': `${mock}\n${withImports(spec('provideMockStore()', ''))}`,
  });

  expect(files['src/page/caller.ts']).toContain('cartStore.total$');
  expect(oneLine(files['src/page/caller.spec.ts'])).toMatch(
    /total\$: \(\) => inject\(Store\)\.select\([\w.]*selectTotal\)/,
  );
  expect(reasonsAt('src/page/caller.ts')).toEqual([]);
});

describe('a snapshot', () => {
  const STYLE_ID = '<p\n  _ngcontent-a-c123=""\n>';

  it.each([
    ['with the id of the styles', `'p { margin: 0 }'`, STYLE_ID, 'total$ | async', []],
    ['with the ids of other components', '[]', STYLE_ID, 'total()', []],
    ['without ids', `'p { margin: 0 }'`, '<p>', 'total()', []],
    [
      'of the fields',
      '[]',
      '<app-page\n  store={[Function Store]}\n>',
      'total$ | async',
      ['select', 'dispatch'],
    ],
  ])('%s still matches', async (_, styles, snapshot, expression, classic) => {
    const { files, reasonsAt } = await rewriteCallersOf({
      ...cartApp,
      'src/page/page.ts': withImports(`
    @Component({ imports: [AsyncPipe], template: '<p>{{ total$ | async }}</p>', styles: ${styles} })
    export class Page {
      private store = inject(Store);
      total$ = this.store.select(selectTotal);
      clear() { this.store.dispatch(CartActions.cleared()); }
    }`),
      'src/page/page.spec.ts': withImports(`import { Page } from './page';
    beforeEach(() => TestBed.configureTestingModule({ providers: [${OVERRIDE}] }));
    it('renders', () => expect(TestBed.createComponent(Page)).toMatchSnapshot());`),
      'src/page/__snapshots__/page.spec.ts.snap': `exports[\`renders 1\`] = \`${snapshot}\`;`,
    });

    expect(files['src/page/page.ts']).toContain(`{{ ${expression} }}`);
    expect(files['src/page/page.ts'].match(/(?<=this\.store\.)\w+/g) ?? []).toEqual(classic);
    expect(reasonsAt('src/page/page.ts')).toEqual(
      classic.map(() => expect.stringContaining('Delete the snapshot')),
    );
  });
});
