import { play, reducerApp, rewriteAt } from '../../../../test-support/reducer-app';

const CASES = ['added', 'renamed', 'cleared'];
const REDUCER = `export const reducer = createReducer(initialState,
  on(added, (state, { item }) => ({ ...state, items: [...state.items, item] })),
  on(renamed, (state, { name }) => ({ ...state, name: name + state.items.length })),
  on(cleared, (state) => ({ ...state, name: state.name + '!' })));
const isClear = ({ type }: Action) => type === cleared.type;
const resetIfCleared = (state: unknown, action: Action) => (isClear(action) ? undefined : state);
const saved = { cart: { ...initialState, name: 'saved' } };`;

/** The body of a meta-reducer, and the cases that have to stay hosted under it. */
const AT_ROOT: [body: string, hosted: string[]][] = [
  ['const next = inner(state, action); return next;', []],
  ['return inner(state ?? saved, action);', []],
  ['if (state === undefined) state = saved; return inner(state, action);', []],
  [
    'if (isFirst) { isFirst = false; return inner(saved, action); } return inner(state, action);',
    [],
  ],
  ['return action.type === renamed.type ? state : inner(state, action);', []],
  [
    'if (action.type === cleared.type) state = undefined; return inner(state, action);',
    ['cleared'],
  ],
  [
    'if (action.type !== cleared.type) return inner(state, action); return inner(undefined, action);',
    ['cleared'],
  ],
  [
    'switch (action.type) { case cleared.type: return inner(undefined, action); default: return inner(state, action); }',
    ['cleared'],
  ],
  [
    'return inner([cleared.type, added.type].includes(action.type) ? undefined : state, action);',
    ['added', 'cleared'],
  ],
  [
    'let next = state; if (calls && isClear(action)) next = saved; return inner(next, action);',
    ['cleared'],
  ],
  ['return inner(resetIfCleared(state, action), action);', ['cleared']],
  ['return inner(action.type === cleared.type || calls === 6 ? undefined : state, action);', CASES],
  ['return inner(action.type !== cleared.type ? undefined : state, action);', CASES],
  [
    'if (isClear(action)) state = undefined; if (calls === 6) state = saved; return inner(state, action);',
    CASES,
  ],
  [
    'if (isFirst) { isFirst = false; state = saved; } isFirst = calls === 5; return inner(state, action);',
    CASES,
  ],
  [
    `return inner([cleared.type, JSON.parse('"[Cart] Added"')].includes(action.type) ? undefined : state, action);`,
    CASES,
  ],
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
  });
});
