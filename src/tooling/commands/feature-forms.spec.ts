import { generate, type Sources, typeErrors } from '../../test-support/generated-app';
import { lampApp, observe, source } from '../../test-support/lamp-app';
import { feature } from './feature';

const root = (store: string, declarations = '', others?: Sources) =>
  lampApp(`${declarations}\nexport const providers = [${store}];`, others);
const beside = (registration: string, declarations = '', others?: Sources) =>
  root(`provideStore(), ${registration}`, declarations, others);
const besideModule = (module: string, declarations: string) =>
  root(`importProvidersFrom(StoreModule.forRoot({}), ${module})`, declarations);
const STATE = 'export interface State { lamp: LampState; count: number }';
const withReducer = (text: string, registration = "provideState('lamp', reducer)") =>
  beside(registration, "import { reducer } from './reducer';", { 'reducer.ts': source(text) });
const withRootMap = (text: string, store = 'provideStore(reducers, { metaReducers })') =>
  root(store, `import { ${/\((\w+)/.exec(store)?.[1]}, metaReducers } from './state';`, {
    'state.ts': source(
      `${STATE}\n${text}\nexport const metaReducers: MetaReducer<State>[] = [reset];`,
    ),
  });

const REGISTRATIONS: Record<string, Sources> = {
  'provideState()': beside("provideState('lamp', lampReducer)"),
  'a name and a reducer': beside("provideState({ name: 'lamp', reducer: lampReducer })"),
  'createFeature() beside the registration': beside(
    'provideState(lamp)',
    "export const lamp = createFeature({ name: 'lamp', reducer: lampReducer });",
  ),
  'an NgModule': besideModule(
    'LampModule',
    "@NgModule({ imports: [StoreModule.forFeature('lamp', lampReducer)] })\nclass LampModule {}",
  ),
  'a list of modules in a variable': root(
    'importProvidersFrom(AppModule)',
    `const STORE = [StoreModule.forRoot({}), StoreModule.forFeature('lamp', lampReducer)];
    @NgModule({ imports: [...STORE] })
    class AppModule {}`,
  ),
  'a module in a variable': besideModule(
    'lampModule',
    "const lampModule = StoreModule.forFeature('lamp', lampReducer);",
  ),
  'a condition': beside("Date.now() ? provideState('lamp', lampReducer) : []"),
  'a lazy injector': root(
    'provideStore()',
    "export const lazy = [provideState('lamp', lampReducer)];",
  ),
  'several places': beside(
    "provideState('lamp', lampReducer)",
    "export const lazy = [provideState('lamp', lampReducer)];",
  ),
  'a helper that other slices share': beside(
    "provideSlice('lamp', lampReducer), provideSlice('count', countReducer)",
    "import { provideSlice } from './helper';",
    {
      'helper.ts': source(`
      export function provideSlice<State>(key: string, reducer: ActionReducer<State>) {
        return makeEnvironmentProviders([provideState(key, reducer, { metaReducers: [double] })]);
      }`),
    },
  ),
  'a helper that returns a module': besideModule(
    'LampModule',
    `const slice = <State>(key: string, reducer: ActionReducer<State>) => StoreModule.forFeature(key, reducer);
    @NgModule({ imports: [slice('lamp', lampReducer)] })
    class LampModule {}`,
  ),
  'a helper of its own': beside(
    'provideLamp()',
    "function provideLamp() {\n  return provideState('lamp', lampReducer);\n}",
  ),
};

const REDUCERS: Record<string, Sources> = {
  'an inline map': beside("provideState('lamp', { bulb: lampReducer, count: countReducer })"),
  'a map beside the registration': beside(
    'provideState(KEY, reducers)',
    "const KEY = 'lamp';\nconst reducers = { bulb: lampReducer, count: countReducer };",
  ),
  'a token with a factory': beside(
    "provideState('lamp', REDUCER)",
    "const REDUCER = new InjectionToken<ActionReducer<LampState>>('', { factory: () => lampReducer });",
  ),
  'a token with no type': beside(
    "provideState('lamp', REDUCER), { provide: REDUCER, useFactory: () => lampReducer }",
    "const REDUCER = new InjectionToken('');",
  ),
  'a token for a map that a lazy injector provides': root(
    'provideStore()',
    `const REDUCERS = new InjectionToken<ActionReducerMap<{ bulb: LampState }>>('');
    export const lazy = [
      provideState('lamp', REDUCERS),
      { provide: REDUCERS, useFactory: () => ({ bulb: lampReducer }) },
    ];`,
  ),
  'a factory': withReducer(
    'export const reducer = (level: number) => createReducer({ level }, on(dimmed, (state, { by }) => ({ level: state.level - by })));',
    "provideState('lamp', reducer(50))",
  ),
  'one file for everything': beside(
    "provideState('lamp', reducer)",
    `const switchedOn = createAction('on');
    const reducer = createReducer({ isOn: false }, on(switchedOn, () => ({ isOn: true })));`,
  ),
  'an inline function': beside(
    "provideState<{ last: string }>('lamp', (state = { last: '' }, action) => (action.type[0] === '@' ? state : { last: action.type }))",
  ),
  'an inline function without types': root(
    "provideStore({ lamp: (state: { last: string } = { last: '' }, { type }) => (type[0] === '@' ? state : { last: type }) })",
  ),
  'a default export': beside("provideState('lamp', reducer)", "import reducer from './reducer';", {
    'reducer.ts': source('export default lampReducer;'),
  }),
  'action classes': withReducer(
    `export class On implements Action { readonly type = 'on'; }
    export function reducer(state = { isOn: false }, action: On) {
      return action.type === 'on' ? { isOn: true } : state;
    }`,
    "provideState('lamp', reducer)",
  ),
};

const STATES: Record<string, Sources> = {
  'a number': beside("provideState('lamp', countReducer)"),
  'an array': withReducer(
    'export const reducer = createReducer<number[]>([], on(dimmed, (all, { by }) => [...all, by]));',
  ),
  'an object or null': withReducer(
    'export const reducer = createReducer<{ by: number } | null>(null, on(dimmed, (_, { by }) => ({ by })));',
  ),
  'an object that becomes null': withReducer(`
    type State = { by: number } | null;
    export function reducer(state: State = { by: 0 }, { type }: Action): State {
      return type === 'undo' ? null : type === 'dim' ? { by: 1 } : state;
    }`),
  'an object that becomes null, with no type to say so': withReducer(
    'export const reducer = createReducer({ by: 0 }, on(switchedOn, () => null as never), on(dimmed, (_, { by }) => ({ by })));',
  ),
  'an array with no default': withReducer(`
    export const reducer = (state: string[] | undefined, { type }: Action) =>
      type === 'dim' ? [...(state ?? []), type] : (state ?? []);`),
  'a dictionary': withReducer(
    'export const reducer = createReducer<Record<string, number>>({}, on(dimmed, (_, { by }) => ({ [by]: by })));',
  ),
  'optional keys': withReducer(
    'export const reducer = createReducer<{ by?: number }>({ by: 0 }, on(dimmed, (_, { by }) => (by > 2 ? {} : { by })));',
  ),
  'a number, for action classes': withReducer(`
    export class On implements Action { readonly type = 'on'; }
    export const reducer = (state = 0, action: On) => (action.type === 'on' ? state + 1 : state);`),
  'a number from an inline function': beside(
    "provideState<number>('lamp', (state = 0, { type }) => (type === 'dim' ? state + 1 : state))",
  ),
};

const CONFIGS: Record<string, Sources> = {
  'root meta-reducers': root(
    "provideStore({}, { metaReducers: [reset, undo] }), provideState('lamp', lampReducer)",
  ),
  'a provided meta-reducer': beside(
    "provideState('lamp', lampReducer), { provide: META_REDUCERS, useValue: double, multi: true }",
  ),
  'root meta-reducers over a number': root(
    'provideStore({ lamp: countReducer }, { metaReducers: [reset, undo] })',
  ),
  hydration: root('provideStore({ lamp: lampReducer }, { metaReducers: [hydrate] })'),
  "the root's initialState": root(
    'provideStore({ lamp: lampReducer, count: countReducer }, { initialState: { lamp: { isOn: true, level: 5 }, count: 1 } })',
  ),
  "a feature's config": beside(
    "provideState('lamp', lampReducer, { initialState: { isOn: false, level: 5 }, metaReducers: [reset, undo] })",
  ),
  'a config from a token': beside(
    "provideState('lamp', lampReducer, CONFIG), { provide: CONFIG, useValue: { metaReducers: [double] } }",
    "const CONFIG = new InjectionToken<StoreConfig<LampState>>('');",
  ),
  'a config for a map': beside(
    "provideState<{ bulb: LampState; count: number }>('lamp', { bulb: lampReducer, count: countReducer }, { initialState: { count: 4 }, metaReducers: [undo] })",
  ),
  'a config for a number': beside(
    "provideState('lamp', countReducer, { initialState: 4, metaReducers: [reset, undo] })",
  ),
  'a named config for a number': beside(
    "provideState('lamp', countReducer, config)",
    'const metaReducers: MetaReducer<number>[] = [reset, undo];\nconst config: StoreConfig<number> = { initialState: 4, metaReducers };',
  ),
};

const ROOT_MAPS: Record<string, Sources> = {
  'provideStore<State>()': root(
    'provideStore<State>({ lamp: lampReducer, count: countReducer })',
    STATE,
  ),
  'an ActionReducerMap': withRootMap(
    'export const reducers: ActionReducerMap<State> = { lamp: lampReducer, count: countReducer };',
  ),
  'no type': withRootMap('export const reducers = { lamp: lampReducer, count: countReducer };'),
  satisfies: withRootMap(
    'export const reducers = { lamp: lampReducer, count: countReducer } satisfies ActionReducerMap<State>;',
  ),
  'a spread': withRootMap(`
    const lights = { lamp: lampReducer };
    export const reducers: ActionReducerMap<State> = { ...lights, count: countReducer };`),
  'a token': withRootMap(`
    export const reducers = new InjectionToken<ActionReducerMap<State>>('', {
      factory: () => ({ lamp: lampReducer, count: countReducer }),
    });`),
  'a function': withRootMap(
    'export function getReducers(): ActionReducerMap<State> {\n  return { lamp: lampReducer, count: countReducer };\n}',
    'provideStore(getReducers(), { metaReducers })',
  ),
  'a reducer that is not exported': withRootMap(`
    const lamp = createReducer({ isOn: false, level: 0 }, on(dimmed, (state, { by }) => ({ ...state, level: by })));
    export const reducers: ActionReducerMap<State> = { lamp, count: countReducer };`),
  'an inline function': withRootMap(`
    export const reducers: ActionReducerMap<State> = {
      lamp: (state, action) => lampReducer(state, action),
      count: countReducer,
    };`),
  'the root module': root(
    'importProvidersFrom(AppModule)',
    '@NgModule({ imports: [StoreModule.forRoot({ lamp: lampReducer })] })\nclass AppModule {}',
  ),
};

describe.each(
  Object.entries({
    registration: REGISTRATIONS,
    reducer: REDUCERS,
    state: STATES,
    config: CONFIGS,
    'root map': ROOT_MAPS,
  }),
)('a slice compiles and behaves as before, with this %s:', (_, forms) => {
  it.each(Object.entries(forms))(
    '%s',
    async (_, classic) => {
      const before = observe(classic);
      expect(
        new Set(before.states.map((state) => JSON.stringify(state.lamp))).size,
      ).toBeGreaterThan(1);

      let files = classic;
      for (const [stage, sign] of [
        ['shadow', 'provideParityCheck('],
        ['switched', 'withStoreMirror('],
      ] as const) {
        ({ files } = await generate(files, feature({ slice: 'lamp', stage })));
        expect(Object.values(files).join()).toContain(sign);
        expect([stage, ...typeErrors(files)]).toEqual([stage]);
        expect({ stage, ...observe(files) }).toEqual({ stage, ...before });
      }
      expect(Object.values(files).join()).not.toContain('provideParityCheck');
    },
    60_000,
  );
});
