import type { Action } from '@ngrx/store';
import fc from 'fast-check';
import { generate } from '../../../test-support/generated-app';
import { play, reducerApp, rewriteAt, rewriteCart, VISIT } from '../../../test-support/reducer-app';
import { feature } from '../../commands/feature';

/** Each creator, and the pattern that reads a `text` from its action. */
const CREATORS = {
  added: '{ item: { id: text } }',
  renamed: '{ name: text }',
  filtered: "{ name: text = 'all' }",
  wrapped: '{ payload: { name: text } }',
  cleared: '{ type: text }',
  'CartActions.failed': '{ message: text }',
};

/** Most leave a trace of their place in the order. */
const BODIES = [
  '({ ...state, name: state.name + text })',
  '({ ...state, items: [...state.items, { id: text }] })',
  '({ ...state, error: text + state.name })',
  "({ ...state, error: undefined, name: state.name + (state.error ?? '-') })",
  'initialState',
  '({ ...initialState, name: text })',
  "({ items: state.items, name: text, status: 'busy' })",
  'state.items.length % 2 ? state : { ...state, name: text }',
  'state.error ? initialState : { ...state, error: text }',
  '{ const { error, ...rest } = state; return { ...rest, name: `${error}` }; }',
  "{ const next = { ...state }; delete next.error; next.name += 'd'; return next; }",
  '{ if (state.name.length > 9) return initialState; return Object.assign({}, state, { name: text }); }',
  'produce(state, (draft) => { draft.items.unshift({ id: text }); })',
  '({ ...state, [text]: state.name })',
  '({ ...state })',
];
const RECIPES = ['{ state.name += text; }', '{ delete state.error; }', '{ state.error = text; }'];

const META_REDUCERS = {
  reset: 'inner(action.type === cleared.type ? undefined : state, action)',
  block: '(action.type === renamed.type && state ? state : inner(state, action))',
  repeat:
    '(action.type === added.type ? inner(inner(state, action), action) : inner(state, action))',
  redirect: 'inner(state, action.type === wrapped.type ? cleared() : action)',
};

const randomCase = fc.record({
  creators: fc.uniqueArray(fc.constantFrom(...Object.entries(CREATORS)), {
    minLength: 1,
    maxLength: 2,
  }),
  style: fc.constantFrom('inline', 'inline', 'named', 'immer'),
  body: fc.constantFrom(...BODIES),
  recipe: fc.constantFrom(...RECIPES),
});

const randomSlice = fc.record({
  cases: fc.array(randomCase, { minLength: 2, maxLength: 7 }),
  shape: fc.constantFrom('plain', 'plain', 'function', 'map'),
  meta: fc.option(fc.constantFrom(...Object.values(META_REDUCERS)), { freq: 2 }),
  isMetaAtRoot: fc.boolean(),
  stage: fc.constantFrom('switched', 'switched', 'shadow', 'shadow, and then switched'),
});
type RandomSlice = typeof randomSlice extends fc.Arbitrary<infer Slice> ? Slice : never;

function writeApp({ cases, shape, meta, isMetaAtRoot }: RandomSlice) {
  const functions: string[] = [];
  const ons = cases.map(({ creators, style, body, recipe }, i) => {
    const names = creators.map(([name]) => name).join(', ');
    const action = creators.length > 1 ? '{ type: text }' : creators[0][1];
    if (style === 'immer') return `immerOn(${names}, (state, ${action}) => ${recipe})`;
    if (style === 'inline') return `on(${names}, (state, ${action}) => ${body})`;
    functions.push(`const case${i} = (state: State, ${action}): State => ${body};`);
    return `on(${names}, case${i})`;
  });
  const list = (part: string[]) => `createReducer(initialState, ${part.join(',\n')})`;
  const reducer = {
    plain: list(ons),
    function: '(state: State | undefined, action: Action) => whole(state, action)',
    map: `{ all: ${list(ons)}, reversed: ${list([...ons].reverse())} }`,
  }[shape];
  const config = '{ metaReducers: [cart.meta] }';

  return reducerApp(
    [
      ...functions,
      shape === 'function' ? `const whole = ${list(ons)};` : '',
      meta ? `export const meta: MetaReducer = (inner) => (state, action) => ${meta};` : '',
      `export const reducer = ${reducer};`,
    ].join('\n'),
    !meta ? {} : isMetaAtRoot ? { root: config } : { state: `'cart', cart.reducer, ${config}` },
  );
}

it('gives a random reducer the same states after its rewrite', async () => {
  const visit = fc.array(fc.constantFrom<Action>(...VISIT), { minLength: 25, maxLength: 25 });
  const outcomes = new Set<string>();

  await fc.assert(
    fc.asyncProperty(randomSlice, visit, async (slice, actions) => {
      const app = writeApp(slice);
      let { files } = await rewriteAt(slice.stage === 'switched' ? 'switched' : 'shadow', app);
      if (slice.stage === 'shadow, and then switched')
        ({ files } = await generate(
          files,
          feature({ slice: 'cart', stage: 'switched' }),
          rewriteCart(),
        ));

      expect(play(files, actions)).toEqual(play(app, actions));
      outcomes.add(`${files['src/cart.store.ts'].match(/with(Classic)?Reducer(?=[<(])/g)}`);
    }),
    { seed: 11, numRuns: 60, endOnFailure: true },
  );

  expect([...outcomes]).toEqual(
    expect.arrayContaining(['withReducer', 'withClassicReducer,withReducer', 'withClassicReducer']),
  );
}, 600_000);
