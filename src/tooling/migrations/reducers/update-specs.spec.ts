import { runSpec, type Sources } from '../../../test-support/generated-app';
import {
  reducerApp,
  rewriteAt,
  typeErrorsOfAll,
  withImports,
} from '../../../test-support/reducer-app';

const SPEC = 'src/cart.spec.ts';
const LIST = `createReducer(initialState,
  on(added, (state, { item }) => ({ ...state, items: [...state.items, item] })),
  on(CartActions.failed, (state, { message }) => ({ ...state, error: message })),
  on(cleared, () => initialState))`;
const PLAIN = `export const reducer = ${LIST};`;
const MAP = `import { list } from './list.reducer';
  export const reducer = { list, count: createReducer(0, on(added, (count) => count + 1)) };`;
const MEMBER = { 'src/list.reducer.ts': withImports(`export const list = ${LIST};`) };

const callsOf = (reducer: string) => `it('reduces', () => {
  expect(${reducer}(undefined, { type: 'other' })).toBe(initialState);
  const state = ${reducer}(initialState, added({ item: { id: 'a' } }));
  expect(state).toStrictEqual({ items: [{ id: 'a' }], name: '', status: 'idle' });
  expect(${reducer}({ ...state, error: 'no' }, cleared())).toStrictEqual(initialState);
});`;
const registers = (
  reducer: string,
  path: string,
) => `import { TestBed } from '@angular/core/testing';
import { Store } from '@ngrx/store';
it('feeds a Store', () => {
  TestBed.configureTestingModule({ providers: [provideStore(), provideState('cart', ${reducer})] });
  const store = TestBed.inject(Store);
  store.dispatch(added({ item: { id: 'a' } }));
  expect(store.selectSignal((root) => root.${path}.items)()).toEqual([{ id: 'a' }]);
});`;

const UPDATED: Record<string, [reducer: string, spec: string, files?: Sources]> = {
  'imports the reducer': [
    PLAIN,
    `import { reducer } from './cart.reducer';\n${callsOf('reducer')}`,
  ],
  'imports it under another name, through a barrel': [
    PLAIN,
    `import { cartReducer as reduce } from '.';\n${callsOf('reduce')}`,
    {
      'src/index.ts':
        "export { reducer as cartReducer } from './cart.reducer';\nexport * from './model';\n",
    },
  ],
  'imports a namespace': [
    PLAIN,
    `import * as fromCart from './cart.reducer';\n${callsOf('fromCart.reducer')}`,
  ],
  'calls the reducer of a feature': [
    `export const reducer = createFeature({ name: 'cart', reducer: createReducer({ count: 0 }, on(added, ({ count }) => ({ count: count + 1 }))) });`,
    `import { reducer as feature } from './cart.reducer';\nit('counts', () => expect(feature.reducer({ count: 4 }, added({ item: { id: 'a' } }))).toEqual({ count: 5 }));`,
  ],
  'tests one member of a map': [
    MAP,
    `import { list } from './list.reducer';\n${callsOf('list')}`,
    MEMBER,
  ],
  'registers the reducer': [
    PLAIN,
    `import { reducer } from './cart.reducer';\n${registers('reducer', 'cart')}`,
  ],
  'registers a map': [
    MAP,
    `import { reducer } from './cart.reducer';\n${registers('reducer', 'cart.list')}`,
    MEMBER,
  ],
};

const results = new Map<string, Sources>();

async function rewriteWithSpec(name: string, reducer: string, spec: string, files?: Sources) {
  const state = reducer.includes('createFeature') ? 'cart.reducer' : undefined;
  const app = reducerApp(reducer, { state, files: { ...files, [SPEC]: withImports(spec) } });
  const result = await rewriteAt('switched', app);
  const countAssertions = (sources: Sources) => sources[SPEC].split('expect(').length;
  results.set(name, result.files);

  expect(await runSpec(app, SPEC)).toBe(1);
  expect(await runSpec(result.files, SPEC)).toBe(1);
  expect(countAssertions(result.files)).toBe(countAssertions(app));
  return result;
}

it.each(Object.entries(UPDATED))('updates a spec that %s', async (name, form) => {
  const { files, log } = await rewriteWithSpec(name, ...form);
  const broken = Object.entries(files).map(([path, text]) => [
    path,
    text.replace(/\.\.\.state.items, item| \+ 1/, ''),
  ]);

  expect(log).toMatch(/Rewritten: \d cases?, 1 spec\./);
  expect(Object.values(files).join()).not.toContain('on(added');
  await expect(runSpec(Object.fromEntries(broken), SPEC)).rejects.toThrow('expect(');
});

it.each([
  [
    'takes it from a namespace',
    `import * as fromCart from './cart.reducer';\nconst { reducer } = fromCart;`,
  ],
  [
    'loads it on demand',
    `let reducer: ActionReducer<State>;\nbeforeEach(async () => void ({ reducer } = await import('./cart.reducer')));`,
  ],
])('keeps the classic reducer for a spec that %s, and lists that spec', async (name, setUp) => {
  const { files, log } = await rewriteWithSpec(name, PLAIN, `${setUp}\n${callsOf('reducer')}`);

  expect(files['src/cart.store.ts']).toContain('withReducer');
  expect(log).toMatch(/still tests the classic reducer\..*\n +src\/cart\.spec\.ts:\d/);
});

it("does the same where the store's type would hide a key from the spec", async () => {
  const { log } = await rewriteWithSpec(
    'private',
    'export const reducer = createReducer({ _count: 0 }, on(cleared, () => ({ _count: -1 })));',
    `import { reducer } from './cart.reducer';
    it('clears', () => expect(reducer(undefined, cleared())._count).toBe(-1));`,
  );

  expect(log).toMatch(/Rewritten: 1 case\.[^]*still tests the classic reducer/);
});

describe('a spec that builds a reducer from some of the cases', () => {
  const adding = `export const adding = [on(added, (state: State, { item }): State => ({ ...state, items: [...state.items, item] }))];`;
  const rewriteWith = (name: string, other: string, assertion: string, initial = 'initialState') =>
    rewriteWithSpec(
      name,
      `import { adding } from './adding';
      export const reducer = createReducer(initialState, ...adding, on(${other}, (state) => ({ ...state, name: 'other' })));`,
      `import { adding } from './adding';
      const reducer = createReducer(${initial}, ...adding);
      it('adds', () => expect(reducer(undefined, ${assertion}));`,
      { 'src/adding.ts': withImports(adding) },
    );
  const ADDS = "added({ item: { id: 'a' } }))).toMatchObject({ items: [{ id: 'a' }], name: '' }";

  it('tests the store', async () => {
    const { files, log } = await rewriteWith('some cases', 'cleared', ADDS);
    const feature = files['src/adding.ts'].replace('...state.items, item', '');

    expect(log).toContain('Rewritten: 2 cases, 1 spec.');
    await expect(runSpec({ ...files, 'src/adding.ts': feature }, SPEC)).rejects.toThrow('expect(');
  });

  it.each([
    ['another case takes the same action', 'added', ADDS, undefined],
    ["it plays another case's action", 'cleared', 'cleared())).toBe(initialState', undefined],
    ['it starts from another state', 'cleared', ADDS, '{ ...initialState, error: "no" } as State'],
  ])('is listed where %s', async (name, other, assertion, initial) => {
    const { log } = await rewriteWith(name, other, assertion, initial);

    expect(log).toMatch(/still tests the classic cases\..*\n +src\/cart\.spec\.ts:\d/);
  });
});

it('does not list the spec of a helper that makes cases', async () => {
  const { log } = await rewriteWithSpec(
    'helper',
    `import { busyOn } from './busy-on';
    export const reducer = createReducer(initialState, busyOn(cleared));`,
    `import { busyOn } from './busy-on';
    it('is busy', () => expect(createReducer(initialState, busyOn(cleared))(undefined, cleared()).status).toBe('busy'));`,
    {
      'src/busy-on.ts': withImports(
        `export const busyOn = (action: ActionCreator) => on(action, (state: State): State => ({ ...state, status: 'busy' }));`,
      ),
    },
  );

  expect(log).toContain('Rewritten: 1 case.');
  expect(log).not.toContain(SPEC);
});

// One Program for all the results is far quicker than one for each.
afterAll(() => expect(typeErrorsOfAll(results)).toEqual([]));
