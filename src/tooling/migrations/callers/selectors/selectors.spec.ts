import {
  cartApp,
  oneLine,
  play,
  rewriteCallersOf,
  withImports,
} from '../../../../test-support/cart-app';
import { INSTALLED, typeErrors } from '../../../../test-support/generated-app';

const shelf = `import { createEntityAdapter, type EntityState } from '@ngrx/entity';
import { createFeature, createFeatureSelector, createReducer, createSelector, createSelectorFactory, on, resultMemoize } from '@ngrx/store';
import { CartActions } from './cart/cart.actions';
import type { Item } from './cart/cart.reducer';
import { selectCount } from './cart/cart.selectors';

export interface ShelfState extends EntityState<Item> {
  picked: string | null;
  view: { 'page-size': number; sort?: { by: string } };
}
const adapter = createEntityAdapter<Item>();
const initialState: ShelfState = adapter.getInitialState({ picked: null, view: { 'page-size': 1 } });
const VAT = 2;

export const shelf = createFeature({
  name: 'shelf',
  reducer: createReducer(
    initialState,
    on(CartActions.added, (state, { id, price }) => adapter.addOne({ id, price }, { ...state, picked: id })),
    on(CartActions.cleared, (state) => ({ ...state, picked: null })),
  ),
  extraSelectors: ({ selectPicked }) => ({
    selectHasPick: createSelector(selectPicked, (picked) => picked !== null),
  }),
});

const selectShelf = createFeatureSelector<ShelfState>('shelf');
const getSort = (state: ShelfState) => state.view.sort?.by;
export const { selectAll: selectStock, selectEntities, selectTotal } = adapter.getSelectors(selectShelf);
export const selectListed = createSelector(selectShelf, adapter.getSelectors().selectAll);
export const selectSort = createSelector(selectShelf, getSort);
export const selectPageSize = (root: { shelf: ShelfState }) => root.shelf.view['page-size'];
export const selectPickedItem = createSelector(selectShelf, (state) =>
  state.picked ? state.entities[state.picked] : null,
);
export const selectLabel = createSelector(selectShelf, ({ picked, ids: all }) => ({ picked, of: all.length }));
export const selectGross = createSelector([selectStock], (stock: Item[]): number[] => {
  // Prices are net.
  const prices = stock.map(({ price }) => price * VAT);
  return stock.length ? prices : [];
});
export const selectOthers = createSelector(selectStock, shelf.selectPicked, (items, id) =>
  items.filter((item) => item.id !== id),
);
export const selectDefault = createSelector(selectPickedItem, (item) => item?.price);
export const selectChoice = createSelector(selectShelf, ({ picked: choice }) => choice);
const selectOwn = createSelector((root: { shelf: ShelfState }) => root, (root) => root.shelf);
export const selectView = createSelector(selectOwn, (state) => state.view);
export const selectKeys = createSelector(selectShelf, (state) => Object.keys(state));
export const selectCopy = createSelector(selectShelf, (state) => [...state.ids]);
export const selectFresh = createSelector(selectView, shelf.selectPicked, (view) => [view]);
export const selectRare = createSelector(selectView, shelf.selectPicked, (view, id) => (view.sort ? [id] : []));
export const selectItem = (id: string) => createSelector(selectEntities, (items) => items[id]);
/** With tax. */
export function selectPrice(id: string, rate = VAT) {
  return createSelector(selectItem(id), (item) => [(item?.price ?? 0) * rate]);
}
export const selectNet = (id: string) => selectPrice(id, 1);
export const selectAs = <T>({ id }: { id: string }) => (root: { shelf: ShelfState }) => root.shelf.entities[id] as T;
export const selectA = selectItem('a');
export const selectFirst = selectPrice('a', 3);
export const selectBoth = createSelector(selectFirst, selectPrice('b'), (a, b) => [a, b]);
const haveSameLength = (a: unknown[], b: unknown[]) => a.length === b.length;
export const selectStable = createSelectorFactory<object, unknown[]>((projector) => resultMemoize(projector, haveSameLength))(
  selectShelf,
  (state: ShelfState) => [...state.ids],
);
export const selectMix = createSelector(selectTotal, selectCount, (stock, count) => ({ stock, count }));
export const selectMixOf = (id: string) => createSelector(selectMix, selectItem(id), (mix, item) => [mix, item]);
`;

const store = `import { signalStore } from '@ngrx/signals';
import { withClassicReducer, withStoreMirror } from 'ngrx-store-events-bridge';
import { shelf } from './shelf';

export const ShelfStore = signalStore(
  { providedIn: 'root' },
  withClassicReducer(shelf.reducer),
  withStoreMirror('shelf'),
);
`;

/** After each action, notes each value and whether it is the same object as before. */
const reader = (selectors: string[]) => `import { inject } from '@angular/core';
import { Store } from '@ngrx/store';
import { CartActions } from './cart/cart.actions';
import * as from from './shelf';

export function play() {
  const store = inject(Store);
  const signals = [${selectors.map((name) => `store.selectSignal(from.${name})`).join(', ')}];
  let last = signals.map((read): unknown => read());
  const actions = [CartActions.added({ id: 'a', price: 3 }), CartActions.added({ id: 'b', price: 4 }), CartActions.cleared()];
  return actions.map((action) => {
    store.next(action);
    const values = signals.map((read) => read());
    const areSame = values.map((value, i) => value === last[i]);
    last = values;
    return { values, areSame };
  });
}
`;

const members: Record<string, string> = {
  'shelf.selectPicked': 'shelfStore.picked',
  'shelf.selectHasPick': 'const hasPick = computed(() => shelfStore.picked() !== null);',
  selectStock:
    'const stock = computed(() => store.ids().map((id) => store.entities()[id]).filter((entity) => entity !== undefined));',
  selectListed: 'shelfStore.stock, shelfStore.stock',
  selectEntities: 'shelfStore.entities',
  selectTotal: 'computed(() => store.ids().length)',
  selectSort: 'const sort = computed(() => store.view().sort?.by);',
  selectPageSize: `const pageSize = computed(() => store.view()['page-size']);`,
  selectPickedItem:
    'const picked = store.picked(); return picked ? store.entities()[picked] : null;',
  selectLabel: 'const { picked, ids: all } = store.state(); return { picked, of: all.length };',
  selectGross: 'computed((): number[] => { const stockValue: Item[] = stock(); // Prices are net.',
  selectOthers: 'const id = store.picked(); return stock().filter((item) => item.id !== id);',
  selectDefault: 'const selectedDefault = computed(() => pickedItem()?.price);',
  selectChoice: 'shelfStore.selectedDefault, shelfStore.picked',
  selectView: 'shelfStore.view',
  selectKeys: 'const keys = computed(() => Object.keys(store.state()));',
  selectCopy: 'const copy = computed(() => [...store.state().ids]);',
  selectFresh: 'store.picked(); return [store.view()];',
  selectRare: 'const id = store.picked(); return view.sort ? [id] : [];',
  "selectItem('b')": 'const item = (id: string) => computed(() => store.entities()[id]);',
  "selectPrice('a')":
    '/** With tax. */ const price = (id: string, rate = VAT) => { const itemSignal = item(id);',
  "selectNet('b')": 'const net = (id: string) => price(id, 1);',
  "selectAs<object>({ id: 'a' })": "shelfStore.as<object>({ id: 'a' })",
  selectFirst: "const first = price('a', 3);",
  selectBoth: 'const both = computed(() => [first(), priceSignal()]);',
  selectA: "const entitiesA = computed(() => store.entities()['a']);",
  selectStable: '...store.state().ids], { equal: haveSameLength }',
  selectMix: 'computed(() => ({ stock: shelfStore.idsLength(), count: count() }))',
  "selectMixOf('a')": 'const itemSignal = shelfStore.item(id);',
};

const appReading = (selectors: string[]) => ({
  ...cartApp,
  ...INSTALLED,
  'src/shelf.ts': shelf,
  'src/shelf.store.ts': store,
  'src/reader.ts': reader(selectors),
  'src/app.config.ts': `import { ShelfStore } from './shelf.store';\n${cartApp['src/app.config.ts'].replace('(CartStore)', '(CartStore, ShelfStore)')}`,
});

describe('selectors as computed members', () => {
  const before = appReading(Object.keys(members));
  let files: Record<string, string>;
  beforeAll(async () => ({ files } = await rewriteCallersOf(before, 'shelf')), 60_000);

  it.each(Object.entries(members))('writes %s', (_, code) => {
    const paths = [
      'src/shelf.ts',
      'src/shelf.store.ts',
      'src/shelf-selectors.store.ts',
      'src/reader-selectors.store.ts',
      'src/reader.ts',
    ];
    expect(oneLine(paths.map((path) => files[path]).join())).toContain(code);
  });

  it('gives the same values, and new objects at the same times', async () => {
    const classic = await play(before, 'src/reader.ts');

    expect(files['src/reader.ts']).not.toContain('selectSignal');
    expect(classic.result).toHaveProperty('1.values.10', [6, 8]);
    expect(await play(files, 'src/reader.ts')).toEqual(classic);
  });

  it('adds to the members of an earlier run, and repeats none', async () => {
    const first = await rewriteCallersOf(appReading(['selectGross']), 'src/reader.ts');
    const later = reader(['selectGross', 'selectStock', 'selectOthers']);
    const second = await rewriteCallersOf(
      { ...first.files, 'src/later.ts': later },
      'src/later.ts',
    );

    const code = second.files['src/shelf.ts'];
    expect(code.match(/withComputed\(|const \w+(?= = computed)/g)).toEqual([
      'withComputed(',
      'const stock',
      'const gross',
      'const others',
    ]);
    expect(code).toContain('return { gross, stock, others };');
    expect(typeErrors(second.files)).toEqual([]);
    expect(typeErrors(files, { lib: ['lib.es2018.d.ts', 'lib.dom.d.ts'] })).toEqual([]);
  }, 60_000);

  it.each([
    'withState<CartState>({ coupon: `x`, items: [], note: { text: `` } })',
    'withState({ ...create() })',
  ])(
    'knows the optional keys of %s',
    async (state) => {
      const app = {
        ...cartApp,
        'src/cart/cart.store.ts': `import { signalStore, withState } from '@ngrx/signals';
import { withStoreMirror } from 'ngrx-store-events-bridge';
import type { CartState } from './cart.reducer';

export const create = (): CartState => ({ coupon: 'x', items: [], note: { text: '' } });
export const CartStore = signalStore({ providedIn: 'root' }, ${state}, withStoreMirror('cart'));
`,
        'src/ui/coupon.ts': withImports(
          'export const play = () => inject(Store).selectSignal(selectCoupon)();',
        ),
      };
      const { files } = await rewriteCallersOf(app);

      expect(files['src/ui/coupon.ts']).toContain('inject(CartStore).selectedCoupon()');
      expect(typeErrors(files)).toEqual([]);
      expect((await play(files, 'src/ui/coupon.ts')).result).toBe('x');
    },
    60_000,
  );

  it("knows the keys of an entity adapter's state that is spread", async () => {
    const { files } = await rewriteCallersOf(
      {
        ...appReading(['selectStock']),
        'src/shelf.ts': shelf.replace('const initialState', 'export $&'),
        'src/shelf.store.ts': store
          .replace('{ signalStore }', '{ signalStore, withState }')
          .replace('{ shelf }', '{ initialState }')
          .replace('withClassicReducer(shelf.reducer)', 'withState({ error: 0, ...initialState })'),
      },
      'shelf',
    );

    expect(files['src/reader.ts']).toMatch(/shelf\w*Store\.stock/);
  });

  it('adds each kind of member ahead of the features that may use it', async () => {
    const observing = (selectors: string[]) =>
      reader(selectors)
        .replace(
          /store\.selectSignal\((from\..*?)\)(?=, store|\])/g,
          'toSignal(store.select($1).pipe(skip(0)))',
        )
        .replace(
          /^/,
          `import { toSignal } from '@angular/core/rxjs-interop';\nimport { skip } from 'rxjs';\n`,
        );
    const runs = [
      ['shelf.selectPicked'],
      ["selectItem('a')", 'selectMix'],
      ['selectBoth'],
      ['selectKeys', "selectMixOf('b')", "selectAs({ id: 'a' })"],
    ];
    let app: Record<string, string> = appReading(['shelf.selectPicked']);
    for (const [i, selectors] of runs.entries()) {
      const path = `src/run${i}.ts`;
      const classic = { ...app, [path]: observing(selectors) };
      ({ files: app } = await rewriteCallersOf(classic, path));

      expect(app[path]).not.toContain('.select(');
      expect(await play(app, path)).toEqual(await play(classic, path));
    }

    expect(app['src/shelf.ts'].match(/withShelfSelectors\w*/g)).toEqual(['withShelfSelectors']);
    expect(app['src/shelf-selectors.store.ts'].match(/signalStore\(/g)).toHaveLength(1);
    expect(typeErrors(app)).toEqual([]);
  }, 60_000);

  it('lists the reads that also emitted for a new slice with the same values', async () => {
    const { reasonsAt } = await rewriteCallersOf(
      { ...appReading(['selectPickedItem']), 'src/copy.ts': reader(['selectCopy']) },
      'shelf',
    );

    expect(reasonsAt('src/reader.ts')).toEqual([]);
    expect(reasonsAt('src/copy.ts')).toEqual([expect.stringContaining('a whole slice')]);
  });
});
