import { play, reducerApp, rewriteAt } from '../../../test-support/reducer-app';

const CASES = ['added', 'renamed', 'cleared'];
const REDUCER = `export const reducer = createReducer(initialState,
  on(added, (state, { item }) => ({ ...state, items: [...state.items, item] })),
  on(renamed, (state, { name }) => ({ ...state, name: name + state.items.length })),
  on(cleared, (state) => ({ ...state, name: state.name + '!' })));
const isClear = ({ type }: Action) => type === cleared.type;
const resetIfCleared = (state: unknown, action: Action) => (isClear(action) ? undefined : state);
const again = (reduce: ActionReducer<unknown>, state: unknown, action: Action) => reduce(state, action);
const saved = { cart: { ...initialState, name: 'saved' } };`;

/** They only change the state, which the cases follow. */
const CHANGES_OF_STATE = [
  'const next = inner(state, action); return next;',
  'return inner(state ?? saved, action);',
  'if (state === undefined) state = saved; return inner(state, action);',
  'if (isFirst) { isFirst = false; return inner(saved, action); } return inner(state, action);',
  'return action.type === renamed.type ? state : inner(state, action);',
  'if (action.type === cleared.type) state = undefined; return inner(state, action);',
  'if (action.type !== cleared.type) return inner(state, action); return inner(undefined, action);',
  'switch (action.type) { case cleared.type: return inner(undefined, action); default: return inner(state, action); }',
  'let next; switch (action.type) { case added.type: next = inner(saved, action); break; default: next = inner(state, action); } return next;',
  'return isClear(action) ? inner(saved, action) : inner(state, action);',
  'return inner(resetIfCleared(state, action), action);',
  'return inner(action.type === cleared.type || calls === 6 ? undefined : state, action);',
  'return inner(isClear(action) ? { ...inner(undefined, { type: "init" }) } : state, action);',
  'return inner(state && JSON.parse(JSON.stringify(state)), action);',
];

const TWICE = 'inner(inner(state, action), action)';
const twiceIf = (test: string) => `return ${test} ? ${TWICE} : inner(state, action);`;

/** The body of a meta-reducer, and the cases that have to stay hosted under it. */
const AT_ROOT: [body: string, hosted: string[]][] = [
  ...CHANGES_OF_STATE.map((body): [string, string[]] => [body, []]),
  [`return ${TWICE};`, CASES],
  ['state = inner(state, action); return inner(state, action);', CASES],
  ['const once = (s: unknown) => inner(s, action); return once(once(state));', CASES],
  ['return again(inner, again(inner, state, action), action);', CASES],
  ['try { return inner(state, action); } catch { return inner(undefined, action); }', CASES],
  ['if (isClear(action)) state = inner(state, action); return inner(state, action);', ['cleared']],
  [
    'switch (action.type) { case cleared.type: state = inner(state, action); default: return inner(state, action); }',
    ['cleared'],
  ],
  [`if (action.type !== cleared.type) return inner(state, action); return ${TWICE};`, ['cleared']],
  [`if (isFirst) { isFirst = false; return ${TWICE}; } return inner(state, action);`, []],
  [
    `if (isFirst) { isFirst = false; return ${TWICE}; } isFirst = calls === 5; return inner(state, action);`,
    CASES,
  ],
  [twiceIf('state === undefined'), []],
  [twiceIf('calls && isClear(action)'), ['cleared']],
  [twiceIf('[cleared.type, added.type].includes(action.type)'), ['added', 'cleared']],
  [twiceIf('action.type === cleared.type || calls === 6'), CASES],
  [twiceIf('action.type !== cleared.type'), CASES],
  [twiceIf(`[cleared.type, JSON.parse('"[Cart] Added"')].includes(action.type)`), CASES],
];
const AT_FEATURE: typeof AT_ROOT = [
  ['return inner(calls === 3 ? undefined : state, action);', []],
  ['if (action.type === renamed.type) return state; return inner(state, action);', ['renamed']],
  [
    'if (action.type === renamed.type || state?.items.length) return state; return inner(state, action);',
    CASES,
  ],
];

describe.each([
  ['the root', AT_ROOT, { root: '{ metaReducers: [cart.meta] }' }],
  ['the feature', AT_FEATURE, { state: "'cart', cart.reducer, { metaReducers: [cart.meta] }" }],
])('a meta-reducer of %s', (_, forms, options) => {
  it.each(forms)('%s keeps %j hosted', async (body, hosted) => {
    const app = reducerApp(
      `${REDUCER}
      export const meta: MetaReducer = (inner) => {
        let isFirst = true;
        let calls = 2;
        return (state, action) => { calls += Number(action.type.startsWith('[')); ${body} };
      };`,
      options,
    );
    const { files } = await rewriteAt('switched', app);

    expect(CASES.filter((name) => files['src/cart.reducer.ts'].includes(`on(${name},`))).toEqual(
      hosted,
    );
    expect(play(files)).toEqual(play(app));
    expect(play((await rewriteAt('shadow', app)).files)).toEqual(play(app));
  });
});

it.each([
  "state.cart.name = 'gone'",
  "const { cart } = state; cart.name = 'gone'",
  "const copy = { ...state }; copy.cart.name = 'gone'",
])(
  'a root meta-reducer that changes the state in place, as in %s, keeps that case hosted',
  async (change) => {
    const app = reducerApp(
      `${REDUCER}
      export const meta: MetaReducer = (inner) => (state, action) => {
        if (isClear(action)) { ${change}; }
        return inner(state, action);
      };`,
      { root: '{ metaReducers: [cart.meta], runtimeChecks: { strictStateImmutability: false } }' },
    );
    const { files, log } = await rewriteAt('switched', app);

    expect(log).toMatch(/Rewritten: 2 cases[^]*changes the state in place/);
    expect(play(files)).toEqual(play(app));
  },
);

it('a root meta-reducer that catches errors is listed for review', async () => {
  const app = reducerApp(
    `${REDUCER}
    export const meta: MetaReducer = (inner) => (state, action) => {
      try { return inner(state, action); } catch { return state; }
    };`,
    { root: '{ metaReducers: [cart.meta] }' },
  );

  const { log } = await rewriteAt('switched', app);

  expect(log).toMatch(/Rewritten: 3 cases[^]*To review:[^]*catches what reducers throw/);
});
