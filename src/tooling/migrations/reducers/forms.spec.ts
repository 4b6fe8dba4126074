import { generate, INSTALLED, type Sources } from '../../../test-support/generated-app';
import {
  type AppOptions,
  play,
  reducerApp,
  rewriteAt,
  rewriteCart,
  typeErrorsOfAll,
  withImports,
} from '../../../test-support/reducer-app';

interface Form extends AppOptions {
  readonly before: string;
  /** Pieces of the result, whatever their white space. */
  readonly after?: string[];
  /** The reason for what stays hosted. */
  readonly stays?: RegExp;
  /** Whether no case can move. */
  readonly isUntouched?: boolean;
  /** It runs whole, which a shadow does not. */
  readonly staysAtShadow?: boolean;
  readonly isImpure?: boolean;
}

const cases = (text: string) =>
  `export const reducer = createReducer(\n  initialState,\n${text}\n);`;
const ADD = 'on(added, (state, { item }) => ({ ...state, items: [...state.items, item] }))';
const FAIL = 'on(CartActions.failed, (state, { message }) => ({ ...state, error: message }))';
const BUSY = "on(cleared, (state): State => ({ ...state, name: state.name + '!' }))";
const meta = (body: string) =>
  `export const meta: MetaReducer = (inner) => (state, action) => { ${body} };`;
const RESET = meta('return inner(action.type === cleared.type ? undefined : state, action);');
const AT_ROOT = { root: '{ metaReducers: [cart.meta] }' };
const AT_FEATURE = { state: "'cart', cart.reducer, { metaReducers: [cart.meta] }" };
const MEMBERS = {
  'src/list.reducer.ts': withImports(`
    export const reducer = createReducer(initialState, ${ADD}, ${FAIL}, on(cleared, () => initialState));`),
  'src/count.reducer.ts': withImports(`
    const start = 0;
    export const reducer = createReducer(start, on(added, (count) => count + 1), on(renamed, (count, { name }) => {
      if (!name) return count;
      return name.length;
    }));`),
};
const LISTS = {
  'src/add.cases.ts': withImports(`export const addCases = [
    // Adds.
    on(added, (state: State, { item }) => ({ ...state, items: [...state.items, item] })),
    on(renamed, (state: State) => ({ ...state, name: state.name + 'a' })),
  ];`),
  'src/name.cases.ts': withImports(
    "export const nameCases = [on(renamed, (state: State) => ({ ...state, name: state.name + 'c' }))];",
  ),
};
const members = (text: string) =>
  `import * as fromList from './list.reducer';\nimport { reducer as count } from './count.reducer';\n${text}`;

const FORMS: Record<string, Form> = {
  'a creator whose declared props are all optional': {
    before: `import { picked } from './picked';\n${cases("on(picked, (state, { name }) => ({ ...state, name: name ?? 'all' }))")}`,
    files: {
      'src/picked.ts': `import { createAction } from '@ngrx/store';
        export const picked = createAction('[Cart] Picked', (name?: string): { name?: string } => ({ name }));`,
    },
    after: ['toAction(event)'],
  },
  'a generic factory whose type argument comes from on()': {
    before: `const nameOr = <T, F extends T = T>(fallback: F) => (_: T, action: Action & { name?: T }): T => action.name ?? fallback;
      const none: string = 'none';
      export const reducer = combineReducers({ name: createReducer(none, on(renamed, nameOr(none))) });`,
    files: INSTALLED,
    after: ['satisfies'],
  },
  'a spread of a list that is empty today': {
    before: `const extra: never[] = [];\n${cases(`${ADD}, ...extra`)}`,
    after: ['...extra', 'cartEvents.added'],
  },
  'a state that is a union': {
    before: `type Status = { is: 'idle' } | { is: 'failed'; message: string };
      export const reducer = createReducer({ is: 'idle' } as Status,
        on(CartActions.failed, (_, { message }): Status => ({ is: 'failed', message })), on(cleared, (): Status => ({ is: 'idle' })));`,
    after: ['value:'],
  },
  'a state from saved data that lacks a key': {
    before: `const saved: State = JSON.parse('{"items":[]}');
      export const reducer = createReducer(saved, on(renamed, (state, { name }) => ({ ...state, name })));`,
    after: ['value:'],
  },
  'a spread': {
    before: cases(`// Keeps the order.\n${ADD}`),
    after: [
      '// Keeps the order. on(cartEvents.added, ({ payload: { item } }, state) => ({ items: [...state.items, item] }))',
    ],
  },
  'spreads of lists in other files, among cases for the same action': {
    before: `import { addCases } from './add.cases';\nimport { nameCases } from './name.cases';\n${cases(`...addCases,
      on(renamed, (state) => ({ ...state, name: state.name + 'b' })), ...nameCases`)}`,
    files: LISTS,
    after: [
      'export function withAddCases() { return withReducer<State>( // Adds. on(cartEvents.added,',
      'withAddCases(), withReducer<State>(on(cartEvents.renamed,',
      'withNameCases()',
    ],
  },
  'a spread of a list that other code uses too': {
    before: `import { addCases } from './add.cases';\nexport const size = addCases.length;\n${cases('...addCases')}`,
    files: LISTS,
    after: ['export const addCases = [', 'withReducer<State>(on(cartEvents.added,'],
  },
  'a literal of a union type': {
    before: cases(
      "on(added, (state): State => ({ ...state, status: 'busy' })), on(cleared, (state) => ({ ...state, status: 'idle' as const }))",
    ),
    after: ["(): Partial<State> => ({ status: 'busy' })"],
  },
  'several actions in a case, and several cases for an action': {
    before: cases(`on(added, renamed, (state) => ({ ...state, name: state.name + 'a' })),
      on(renamed, (state, action) => ({ ...state, name: action.name + state.name }))`),
    after: [
      'on(cartEvents.added, cartEvents.renamed, (_, state)',
      '({ name: payload.name + state.name })',
    ],
  },
  'a block body that may return the state': {
    before: cases(`on(added, function (state, { item }) {
      if (state.items.some(({ id }) => id === item.id)) return state;
      const items = [...state.items, item];
      return items.length > 5 ? state : { ...state, items };
    })`),
    after: ['return {};', '? {} : { items }'],
  },
  'cases that replace the state': {
    before: cases(`${FAIL}, on(cleared, () => initialState),
      on(CartActions.saved, ({ items }): State => ({ items, name: '', status: 'busy' })),
      on(loaded, (_state, { cart }) => cart)`),
    after: [
      'withState<State>({ error: undefined, ...initialState })',
      '(): Partial<State> => ({ error: undefined, ...initialState })',
    ],
  },
  'cases that drop a key': {
    before: cases(`${FAIL}, on(added, ({ error: _, ...rest }) => rest),
      on(cleared, (state) => { const next = { ...state }; delete next.error; return next; }),
      on(loaded, (state) => { state = initialState; return { ...state, name: 'new' }; })`),
  },
  "the action's type, and the action as a whole": {
    before: `const describe = (action: Action): string => JSON.stringify(Object.entries(action).sort());
      ${cases(`on(added, cleared, (state, { type }) => ({ ...state, name: type })),
      on(renamed, (state, { type, name }) => ({ ...state, name: type + name })),
      on(loaded, CartActions.failed, (state, action) => ({ ...state, name: action.type === loaded.type ? action.cart.name : action.message })),
      on(wrapped, (state, action) => ({ ...state, name: describe(action) })),
      on(CartActions.saved, (state, { ...rest }) => ({ ...state, name: rest.type }))`)}`,
    after: ['({ type }) => ({ name: type })', '{ type, payload: { name } }', 'describe('],
  },
  'props that may all be absent': {
    before: cases("on(filtered, (state, { name = 'all' }) => ({ ...state, name }))"),
  },
  'a prop that the case reassigns': {
    before: cases(
      "on(filtered, (state, { name }) => { name ??= 'all'; return { ...state, name }; })",
    ),
  },
  "the action's other props, and a key that its type names": {
    before: `import { edited } from './more.actions';
      ${cases(`on(renamed, (state, { type, ...changes }) => ({ ...state, error: type, ...changes })),
      on(edited, (state, { key, text }) => ({ ...state, [key]: text }))`)}`,
    files: {
      ...INSTALLED,
      'src/more.actions.ts': `import { createAction, props } from '@ngrx/store';
        export const edited = createAction('[Cart] Edited', props<{ key: 'name' | 'error'; text: string }>());`,
    },
  },
  'a prop named payload': {
    before: cases(`on(wrapped, (state, action) => ({ ...state, name: action.payload.name })),
      on(wrapped, (state, { payload }) => ({ ...state, error: payload.name })),
      on(renamed, (state, action) => { const payload = 1; return { ...state, name: action.name + payload }; })`),
    after: ['({ payload }) => ({ error: payload.name })', '{ payload: action }'],
  },
  'named and shared functions': {
    before: `function addItem(state: State, { item }: { item: Item }): State {
        return { ...state, items: [item, ...state.items] };
      }
      const reset = (): State => initialState;
      const note = (state: State, action: Action): State => ({ ...state, error: action.type });
      const named = (name: string) => (state: State): State => ({ ...state, name });
      ${cases("on(added, addItem), on(cleared, reset), on(CartActions.failed, note), on(wrapped, note), on(loaded, named('x'))")}`,
    after: [
      'addItem(state, payload)',
      '({ error: undefined, ...cart.reset() })',
      'note(state, toAction(event))',
    ],
  },
  'a helper that wraps on(), and a spread of cases': {
    before: `function setBusyOn(...creators: ActionCreator[]) {
        const busy = (state: State): State => ({ ...state, status: 'busy' });
        return on<State, ActionCreator[]>(...creators, busy);
      }
      export { setBusyOn };
      const resets = [cleared, CartActions.saved] as const;
      const shared = [on<State, typeof resets>(...resets, () => initialState)];
      ${cases('setBusyOn(added, renamed), ...shared')}`,
    after: ['on(cartEvents.added, cartEvents.renamed, (_, state) => cart.setBusy(state))'],
  },
  'a helper that is declared below its use': {
    before: `${cases('setBusyOn(added)')}
      function setBusyOn(...creators: ActionCreator[]) {
        const busy = (state: State): State => ({ ...state, status: 'busy' });
        return on<State, ActionCreator[]>(...creators, busy);
      }`,
  },
  'private names that a barrel has from another file too': {
    before: `interface State { count: number }
      const initialState: State = { count: 0 };
      ${cases('on(added, ({ count }): State => ({ count: count + 1 })), on(cleared, () => initialState)')}`,
    files: { 'src/index.ts': "export * from './model';\nexport * from './cart.reducer';\n" },
    after: ['export { initialState as cartInitialState }', 'export type { State as CartState }'],
  },
  'an entity adapter': {
    before: `interface State extends EntityState<Item> { selected: string | null }
      const adapter = createEntityAdapter<Item>();
      const initialState: State = adapter.getInitialState({ selected: null });
      ${cases(`on(added, (state, { item }) => adapter.addOne(item, { ...state, selected: item.id })),
      on(wrapped, (state): State => ({ ...adapter.removeOne('a', state), selected: null })),
      on(cleared, (state) => adapter.removeAll(state))`)}`,
    after: ['withState(cart.initialState)'],
  },
  immer: {
    before: cases(`immerOn(added, (state, { item }) => { state.items.push(item); }),
      immerOn(CartActions.failed, (draft, action) => { draft.error = action.message; }),
      immerOn(cleared, (state) => { delete state.error; }),
      on(renamed, (state, { name }) => produce(state, (draft) => { draft.name = name; }))`),
    after: ['produce(state, (draft) => { draft.items.push(item); })'],
  },
  createImmerReducer: {
    before: `export const reducer = createImmerReducer(initialState,
      on(added, (state, { item }) => { state.items.push(item); return state; }));`,
  },
  createFeature: {
    before: `export const cartFeature = createFeature({ name: 'cart', reducer: createReducer({ count: 0 },
        on(added, ({ count }) => ({ count: count + 1 }))) });
      export const { selectCount } = cartFeature;`,
    state: 'cart.cartFeature',
  },
  'a function around createReducer()': {
    before: `const inner = createReducer(initialState, ${ADD});
      export function reducer(state: State | undefined, action: Action) { return inner(state, action); }`,
  },
  'an array': {
    before:
      'export const reducer = createReducer<Item[]>([], on(added, (items, { item }) => [...items, item]), on(cleared, (): Item[] => []));',
    after: ['(): { value?: Item[] } => ({ value: [] })'],
  },
  'an initial state from a function': {
    before: `const fresh = (): State => ({ ...initialState });
      export const reducer = createReducer(fresh(), ${FAIL}, on(cleared, fresh));`,
  },
  'a member that starts as a constant of an enum type': {
    before: `enum Mode { List, Grid }
      const first = Mode.List;
      export const reducer = combineReducers({ mode: createReducer(first, on(cleared, (): Mode => Mode.Grid)) });`,
    after: ['Mode }>('],
  },
  'a member of an enum type': {
    before: `enum Mode { List, Grid }
      const other = (mode: Mode) => (mode === Mode.List ? Mode.Grid : Mode.List);
      export const reducer = { mode: createReducer(Mode.List, on(added, (mode): Mode => other(mode))) };`,
  },
  'names that the new code wants too': {
    before: `const [event, cartEvents, payload] = ['e', 'c', 'p'];
      ${cases(`on(renamed, (state, action) => ({ ...state, name: action.name + event + cartEvents + payload })),
      on(filtered, (state, action) => { const cart = action.name; return { ...state, name: cart + event }; }),
      on(loaded, (payload, action) => ({ ...payload, name: payload.name + action.cart.name }))`)}`,
  },
  'a map of reducers': {
    before: members('export const reducer = { list: fromList.reducer, count };'),
    files: MEMBERS,
    after: [
      'withListReducer(), withCountReducer()',
      'withReducer<{ count: number }>',
      '{ list: state }',
    ],
  },
  'a member whose case declares its result': {
    before: `export const reducer = { list: createReducer(initialState, ${FAIL},
      on(added, (state): State => (state.error ? { ...state, error: undefined } : state))) };`,
    after: ['(_, { list: state }): { list?: State } =>'],
  },
  'a map with a member that is written in it': {
    before: `import { reducer as list } from './list.reducer';
      export const reducer = { list, count: createReducer(0, on(added, (count) => count + 1)) };`,
    files: MEMBERS,
  },
  'a map inside a map, behind a function': {
    before:
      members(`export function reducer(state: { 'a-b': { list: State; count: number } } | undefined, action: Action) {
      return combineReducers({ 'a-b': combineReducers({ list: fromList.reducer, count }) })(state, action);
    }`),
    files: MEMBERS,
  },
  'a root meta-reducer that resets on an action with no case': {
    before: RESET + cases(ADD),
    ...AT_ROOT,
  },

  'a switch reducer': {
    before: `export function reducer(state: State = initialState, action: ReturnType<typeof added | typeof cleared | typeof renamed>): State {
      switch (action.type) {
        case added.type: return { ...state, items: [...state.items, action.item] };
        case renamed.type: { const name = action.name.trim(); return { ...state, name }; }
        case cleared.type: return initialState;
        default: return state;
      }
    }`,
    after: ['on(cartEvents.added,', 'on(cartEvents.renamed,'],
    staysAtShadow: true,
  },
  'a dictionary': {
    before: `export const reducer = createReducer<Record<string, number>>({},
      on(added, (state, { item }) => ({ ...state, [item.id]: 1 })), on(cleared, () => ({})));`,
    after: ['value:'],
    staysAtShadow: true,
  },
  'a map with a switch reducer': {
    before:
      members(`export const reducer = { list: fromList.reducer, count, last: (state = '', action: Action) => {
      switch (action.type) { case cleared.type: return 'cleared'; default: return state; } } };`),
    files: MEMBERS,
  },
  'a key that the state does not declare': {
    before: cases(
      `on(renamed, (state, { name }) => ({ ...state, [name]: true })), on(cleared, () => initialState), ${ADD}`,
    ),
    after: ['cartEvents.added'],
  },
  'a spread of the action': {
    before: cases(`on(renamed, (state) => ({ ...state, status: 'busy' as const })),
      on(renamed, (state, action) => ({ ...state, ...action })),
      on(renamed, (state) => ({ ...state, name: state.name + '?' }))`),
  },
  'a feature meta-reducer that resets': {
    before: RESET + cases(`${ADD}, ${BUSY}`),
    ...AT_FEATURE,
    after: ['cartEvents.cleared'],
  },
  'a root meta-reducer that resets ahead of a case': {
    before:
      RESET + cases(`${ADD}, on(renamed, (state, { name }) => ({ ...state, name })), ${BUSY}`),
    ...AT_ROOT,
    after: ['cartEvents.added', 'cartEvents.cleared'],
  },
  'a map under a root state that lacks a member': {
    before: members('export const reducer = { list: fromList.reducer, count };'),
    files: MEMBERS,
    root: '{ initialState: { cart: { count: 7 } } as object }',
    stays: /fill in the members/,
  },
  'cases that need more than the values of their state': {
    before:
      cases(`on(added, (state, { item }) => { const next = { ...state }; next.items.push(item); return next; }),
      on(wrapped, (state) => { const [first] = state.items; if (first) first.id += '!'; return { ...state, name: '' }; }),
      on(filtered, (state) => { state.items.forEach((item) => (item.id += '?')); return { ...state, name: '' }; }),
      on(cleared, (state) => ({ ...state })),
      on(loaded, (state) => ({ ...state, name: \`\${state === initialState}\` })),
      
      on(renamed, (state) => { const next = { ...state, items: [...state.items] }; next.items.pop(); return next; })`),
    root: '{ runtimeChecks: { strictStateImmutability: false, strictActionImmutability: false } }',
    after: ['cartEvents.renamed'],
  },
  'a state whose absent keys are told from undefined': {
    before: cases(`${FAIL}, on(cleared, () => initialState),
      on(added, (state) => ({ ...state, name: \`\${'error' in state}\` })), on(renamed, (state, { name }) => ({ ...state, name }))`),
    after: ['cartEvents.renamed'],
  },
  'a cast that drops a required key': {
    before: cases(`${ADD}, on(CartActions.saved, ({ items }) => ({ items }) as State)`),
    after: ['cartEvents.added'],
  },
  'a member that is reset by undefined': {
    before: `export const reducer = { name: createReducer<string | undefined>('none',
      on(renamed, (_, { name }) => name), on(CartActions.saved, (): string | undefined => undefined)) };`,
    after: ['cartEvents.renamed'],
  },
  'lists that are not what they seem, and a factory that is given a new value': {
    before: `const isOn = Date.now() < 0;
      const some = [added, renamed];
      some.pop();
      const mark = (state: State): State => ({ ...state, name: state.name + 'x' });
      const maybe = () => on<State, ActionCreator[]>(...(isOn ? [cleared] : []), mark);
      const names = ['a', 'b', 'c'].values();
      const named = (name = '') => (state: State): State => ({ ...state, name });
      ${cases('on<State, ActionCreator[]>(...some, mark), maybe(), on(CartActions.failed, named(names.next().value))')}`,
    staysAtShadow: true,
  },
  'a case that assigns to a variable of its file': {
    before: `let calls = 0;\n${cases(`${ADD}, on(cleared, (state) => ({ ...state, name: \`\${calls++}\` }))`)}`,
    after: ['cartEvents.added'],
    isImpure: true,
  },
  'a loosely typed helper whose function takes props that the action lacks': {
    before: `function nameOn(...creators: ActionCreator[]) {
        const named = (state: State, { name }: { name: string }): State => ({ ...state, name });
        return on<State, any>(...creators, named);
      }
      ${cases('nameOn(renamed), nameOn(cleared)')}`,
    after: ['cartEvents.renamed'],
  },
  'a meta-reducer that replays': {
    before: meta('return [action, action].reduce(inner, state);') + cases(ADD),
    ...AT_ROOT,
    stays: /edits or replays/,
    isUntouched: true,
  },
  'a meta-reducer that edits': {
    before:
      meta('action = { ...action, type: action.type.trim() }; return inner(state, action);') +
      cases(ADD),
    ...AT_ROOT,
    stays: /edits or replays/,
    isUntouched: true,
  },
  'a feature meta-reducer that reads the result': {
    before:
      meta('const next = inner(state, action); return { ...next, name: `${next.items.length}` };') +
      cases(ADD),
    ...AT_FEATURE,
    staysAtShadow: true,
  },
  'a reducer that matches by shape': {
    before: `const inner = createReducer(initialState, ${ADD});
      export const reducer = (state: State | undefined, action: Action): State =>
        'message' in action ? initialState : inner(state, action);`,
    staysAtShadow: true,
  },
  'an action that is named twice, or under a condition': {
    before: `const isOn = Date.now() < 0;\n${cases(`on(added, added, (state) => ({ ...state, name: state.name + 'x' })),
      on(...(isOn ? [renamed] : []), () => initialState)`)}`,
    staysAtShadow: true,
  },
};

const squeeze = (text: string) => text.replace(/\s+/g, '').replace(/,(?=[)}\]])/g, '');
const results = new Map<string, Sources>();

describe.each(Object.entries(FORMS))('%s', (name, form) => {
  const app = reducerApp(form.before, form);

  it('behaves as before when switched, and a second run changes nothing', async () => {
    const { files, log } = await rewriteAt('switched', app);
    const code = squeeze(Object.values(files).join());
    results.set(name, files);

    expect(play(files)).toEqual(play(app));
    form.after?.forEach((piece) => expect(code).toContain(squeeze(piece)));
    expect(code.includes('withReducer')).toBe(!form.isUntouched);
    expect(code.includes('withClassicReducer')).toBe(!!form.stays);
    if (form.stays) expect(log).toMatch(form.stays);
    else expect(log).not.toContain('Stays classic');
    expect((await generate(files, rewriteCart())).files).toEqual(files);
  });

  // A shadow runs each case a second time.
  if (form.isUntouched || form.staysAtShadow || form.isImpure) return;

  it('passes the parity check at shadow, where the classic slice keeps its cases', async () => {
    const { files } = await rewriteAt('shadow', app);
    results.set(`${name} at shadow`, files);

    expect(files['src/cart.store.ts']).toContain('withReducer');
    expect(play(files)).toStrictEqual(play(app));
    expect((await generate(files, rewriteCart())).files).toEqual(files);
  });
});

// One Program for all the results is far quicker than one for each.
afterAll(() => {
  for (const strictNullChecks of [true, false])
    expect(typeErrorsOfAll(results, { strictNullChecks })).toEqual([]);
});
