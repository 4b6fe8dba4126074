/** @jest-environment node */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { code, type Files, inFolder } from '../../test-support/workspace';
import type { Plan } from '../report/plan/plan-models';
import { runCli } from './run-cli';

async function cli(...args: string[]) {
  const output = { out: '', error: '' };
  const exitCode = await runCli(args, {
    print: (text) => (output.out += text),
    printError: (text) => (output.error += text),
  });
  return { ...output, exitCode };
}

const plan = (files: Files): Promise<Plan> =>
  inFolder(files, async (folder) => JSON.parse((await cli('plan', folder, '--json')).out));
const reducedBy = ({ slices }: Plan) =>
  Object.fromEntries(slices.map(({ key, actions }) => [key, actions.map(({ type }) => type)]));
const hazardsOf = ({ hazards }: Plan) =>
  hazards.map(({ kind, file, line }) => `${kind} ${file}:${line}`);

const shop = {
  'auth/auth.ts': code(`
    export const AuthActions = createActionGroup({ source: 'Auth', events: { 'Logged Out': 0, loggedIn: 0 } });
    export const auth = createFeature({ name: 'auth', reducer: createReducer({}, on(AuthActions.loggedOut, (s) => s)) });`),
  'cart/cart.ts': code(`
    import { AuthActions, auth } from '../auth/auth';
    export const added = createAction('added');
    export const reducer = createReducer({}, on(added, AuthActions.loggedOut, (s) => s));
    export const selectMine = createSelector(createFeatureSelector('cart'), auth.selectUser, () => 0);
    export class CartEffects {
      gift$ = createEffect(() => this.actions$.pipe(ofType(AuthActions.loggedIn), map(() => added())));
      constructor(private actions$: Actions) {}
    }`),
  'theme/theme.ts': code(
    `export const theme = createReducer('', on(createAction('toggled'), (s) => s));`,
  ),
  'main.ts': code(`
    import { auth } from './auth/auth'; import { reducer } from './cart/cart'; import { theme } from './theme/theme';
    bootstrapApplication(App, { providers: [provideStore({ theme }), provideState(auth), provideState('cart', reducer)] });`),
  'cart/cart_test.ts': code(`createAction('in a test');`),
  'cart/cart.spec.ts': code(`createAction('in a test'); createEffect(() => 0);`),
};

describe('the plan', () => {
  it('says what ties each slice, and orders them', async () => {
    const { version, totals, slices, order, hazards, unresolved } = await plan(shop);

    expect({ version, totals, hazards, unresolved }).toEqual({
      version: 1,
      totals: { files: 4, actions: 4, effects: 1, slices: 3, references: 5, resolvedReferences: 5 },
      hazards: [],
      unresolved: [],
    });
    expect(order.map(({ key, reason }) => `${key}: ${reason}`)).toEqual([
      'theme: no ties to other features',
      'auth: 1 shared action, 1 outside reader',
      'cart: 2 shared actions, depends on auth',
    ]);
    expect(slices.slice(1)).toMatchObject([
      {
        key: 'auth',
        needsMirror: true,
        readers: [{ name: 'selectMine', slice: 'cart', file: 'cart/cart.ts', line: 5 }],
      },
      {
        key: 'cart',
        needsMirror: false,
        dependsOn: ['auth'],
        actions: [
          { type: 'added', alsoHandledBy: [] },
          { type: '[Auth] Logged Out', alsoHandledBy: [{ kind: 'reducer', name: 'auth' }] },
        ],
        effects: [{ name: 'CartEffects.gift$', relations: ['dispatches'] }],
        links: [
          { type: 'added', use: 'bridgeActions', isShared: false },
          { isShared: true },
          { type: '[Auth] loggedIn', isShared: true },
        ],
      },
    ]);
  });

  it('resolves by symbol through barrels, namespaces, aliases and tsconfig paths', async () => {
    const result = await plan({
      'tsconfig.base.json': `{ /* comment */ "compilerOptions": { "paths": { "@lib/*": ["./libs/*"], }, }, }`,
      'app/tsconfig.json': `{ "extends": "../tsconfig.base.json" } // comment`,
      'libs/ngrx.ts': `export * from '@ngrx/store'; export { createEffect as effect } from '@ngrx/effects';`,
      'libs/a/actions.ts': `import { createAction as make } from '../ngrx';
        enum Source { A = '[A]' }
        export const load = make(\`\${Source.A} load\`);
        export namespace Inner { export const save = make(Source.A + ' save'); }
        export default make('default');`,
      'libs/a/index.ts': `export * as A from './actions'; export { default as fallback } from './actions';`,
      'libs/b.ts': code(`export const load = createAction('[B] load');`),
      'app/main.ts': `import * as ngrx from '@ngrx/store'; import { A, fallback } from '@lib/a'; import * as B from '@lib/b';
        import { effect } from '@lib/ngrx'; import { createEffect, on } from 'solid-js';
        const { load: renamed } = B;
        createEffect(on(A.load, () => 0)); effect(() => 0, { dispatch: false });
        ngrx.provideState('a', ngrx.createReducer(0, ngrx.on(A.load, A.Inner.save, renamed, fallback, (s) => s)));`,
    });

    expect(reducedBy(result)).toEqual({ a: ['[A] load', '[A] save', '[B] load', 'default'] });
    expect(result).toMatchObject({ totals: { actions: 4, effects: 1 }, unresolved: [] });
  });

  it('follows class actions, switch reducers, tokens, factories and helpers', async () => {
    const result = await plan({
      'app.ts': code(`
        const unique = (label) => label;
        const Types = { ADD: unique('add'), DROP: 'drop' };
        abstract class Base implements Action { type: string; }
        class Add extends Base { type = Types.ADD; }
        class Drop extends Base { constructor() { super(); this.type = Types.DROP; } }
        const createPair = (name) => ({ go: createAction(name + ' go') });
        const [x, y] = [createPair('x'), createPair('y')];
        const loadingOn = (...creators) => on(...creators, (s) => s);
        function list(state = [], action) {
          switch (action.type) { case Types.ADD: return action.payload ? state : state.filter((item) => item.type === 'no action'); }
          return rest(state, action);
        }
        const rest = (state, { type }) => (type === Types.DROP ? [] : state);
        const inner = createReducer(0, loadingOn(x.go, y.go));
        const wrap = (reducer) => (state, action) => reducer(state, action);
        const ROOT = new InjectionToken('', { factory: () => ({ list }) });
        const FEATURE = new InjectionToken('');
        const provideFeature = (key, reducer) => provideState(key, reducer);
        const providers = [
          StoreModule.forRoot(ROOT), StoreModule.forFeature('token', FEATURE), { provide: FEATURE, useFactory: () => ({ inner }) },
          provideFeature('wrapped', wrap(combineReducers({ inner }))),
        ];`),
    });

    expect(reducedBy(result)).toEqual({
      list: ['add', 'drop'],
      token: ['x go', 'y go'],
      wrapped: ['x go', 'y go'],
    });
    expect(result).toMatchObject({ totals: { actions: 3 }, hazards: [], unresolved: [] });
    expect(result.slices[0].links.map(({ use }) => use)).toEqual([
      'actionToEvent',
      'actionToEvent',
    ]);
  });

  it('finds the readers of a slice in every form', async () => {
    const { slices } = await plan({
      ...shop,
      'page.ts': code(`
        const whole = (state) => state;
        const viaWhole = createSelector(whole, ({ theme }) => theme);
        const byId = (id) => createSelector((state) => state.theme, (theme) => theme[id]);
        class Page {
          store = inject(Store<State>);
          a = this.store.select(viaWhole);
          b = this.store.selectSignal(byId(1));
          c = this.store.select('theme');
        }`),
    });

    expect(slices[0].readers.map(({ name }) => name)).toEqual(['Page.a', 'Page.c', 'Page.b']);
  });

  it("counts the folder around a feature's store as that feature", async () => {
    const { slices } = await plan({
      ...shop,
      'wish/store/list/list.reducer.ts': code(`provideState('wish', (s) => s);`),
      'wish/facades/facade.ts': code(`inject(Store).select('wish');`),
    });
    expect(slices.at(-1)).toMatchObject({ key: 'wish', readers: [], needsMirror: true });
  });

  it('lists what it cannot resolve', async () => {
    const { totals, unresolved } = await plan({
      'tsconfig.json': `{ "extends": "./missing.json" }`,
      'app.ts': code(`
        import { gone, lost } from './missing';
        provideState('a', createReducer(0, on(gone, (s) => s)));
        provideState(window.key, lost);
        createAction(String(1));
        class Loop { a = new Loop(1).a; constructor(n) { inject(Store).dispatch(this.a); } }`),
      'broken.ts': `const = ;`,
      'legacy.ts': Buffer.from('// café', 'latin1'),
    });

    expect(unresolved.map(({ file, line, reason }) => `${file}:${line} ${reason}`)).toEqual([
      expect.stringMatching(/^app.ts:2 imports '.\/missing', .* with tsconfig.json/),
      'app.ts:3 cannot tell which action or event this is',
      'app.ts:4 cannot tell the key of this slice',
      'app.ts:5 cannot tell the type of this action',
      'app.ts:6 cannot tell which action or event this is',
      expect.stringMatching(/^broken.ts:1 syntax error/),
      expect.stringMatching(/^legacy.ts:1 is not valid UTF-8/),
      expect.stringMatching(/^tsconfig.json:1 .*missing.json/),
    ]);
    expect(totals).toMatchObject({ references: 2, resolvedReferences: 0 });
  });

  it('names each hazard with its file and line', async () => {
    const result = await plan({
      'app.ts': code(`
        const reset = (reducer) => reducer;
        const metaReducers = []; metaReducers.push(reset);
        const errors = (state, action) => ('error' in action || action.type.endsWith('Failure') ? 1 : state);
        const [one, two] = [createAction('same'),
          createAction('same')];
        const forgotten = bridgeActions(one);
        const local = event('local'), linked = bridgeEvents(event('linked'));
        inject(Store).dispatch(local());
        inject(Store).dispatch(linked());
        createEffect((actions$ = inject(Actions)) => actions$.pipe(filter((action) => !!action.error)));
        createEffect((actions$ = inject(Actions)) => actions$.pipe(filter((action) => action.type === one.type)));
        provideStore({ errors }, { metaReducers }); provideStoreEventsBridge([linked]);
        provideState('b', (s) => s, { metaReducers: [reset], initialState: 1 });
        const provider = { provide: META_REDUCERS, multi: true, useFactory: () => (reducer) => reducer };`),
    });

    expect(hazardsOf(result)).toEqual([
      'root-meta-reducer app.ts:2',
      'root-meta-reducer app.ts:15',
      'feature-meta-reducer app.ts:14',
      'initial-state app.ts:14',
      'shape-match app.ts:4',
      'shape-match app.ts:11',
      'duplicate-type app.ts:6',
      'unregistered-link app.ts:7',
      'unlinked-event app.ts:9',
    ]);
  });

  it('keeps the apps of a workspace apart', async () => {
    const app = (name: string) => ({
      [`apps/${name}/project.json`]: '{}',
      [`apps/${name}/src/main.ts`]: code(`
        import { shared } from '../../../libs/shared';
        bootstrapApplication(App, { providers: [provideStore({ own: createReducer(0, on(createAction('load'), (s) => s)) }), shared] });`),
    });
    const result = await plan({
      ...app('a'),
      ...app('b'),
      'libs/shared.ts': code(`export const shared = provideState('lib', (s) => s);`),
    });

    expect(result.slices.map(({ app, key }) => `${app} ${key}`)).toEqual([
      'apps/a own',
      'apps/a lib',
      'apps/b own',
      'apps/b lib',
    ]);
    expect(result).toMatchObject({ totals: { slices: 3 }, hazards: [] });
  });

  it('shows progress, and the links that nothing needs', async () => {
    const { slices, unneededLinks } = await plan({
      'app.ts': code(`
        import { on as onEvent } from '@ngrx/signals/events';
        const A = createActionGroup({ source: 'A', events: { used: 0, idle: 0 } });
        const a = bridgeActions(A), e = bridgeEvents(eventGroup({ source: 'E', events: { heard: 0, unheard: 0 } }));
        const reducer = createReducer({}, on(A.used, A.idle, e.heard, (s) => s));
        const Shadow = signalStore(withReducer(onEvent(a.used, () => ({}))));
        const Moved = signalStore(withClassicReducer((s) => s), withStoreMirror('moved'));
        injectDispatch(e);
        provideStore({ classic: reducer, shadowed: reducer });
        provideParityCheck({ name: 'x', selector: createFeatureSelector('shadowed'), store: Shadow });
        provideStoreEventsBridge([a, e, actionToEvent(A.idle, () => e.unheard())]);`),
    });

    expect(slices.map(({ key, status }) => [key, status])).toEqual([
      ['classic', 'classic'],
      ['shadowed', 'shadowed'],
      ['moved', 'moved'],
    ]);
    expect(unneededLinks.map(({ type, reason }) => `${type}: ${reason}`)).toEqual([
      '[A] idle: nothing on the events side names it',
      '[E] unheard: nothing on the classic side names it',
    ]);
  });

  it.each<[string, (text: string) => Buffer]>([
    ['a BOM and CRLF', (text) => Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`)],
    ['UTF-16 LE', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
    ['UTF-16 BE without a BOM', (text) => Buffer.from(text, 'utf16le').swap16()],
  ])('is the same for files with %s', async (_, encode) => {
    const encoded = Object.entries({ ...shop, 'tsconfig.json': '{}' }).map(([path, text]) => [
      path,
      encode(text),
    ]);
    expect(await plan(Object.fromEntries(encoded))).toEqual({
      ...(await plan(shop)),
      name: expect.any(String),
    });
  });
});

describe('the command', () => {
  it('prints a summary, and writes a page in which names stay text', () =>
    inFolder(
      { ...shop, 'odd.ts': code(`provideState('<img src=x>\\x1b', (s) => s);`) },
      async (folder) => {
        const page = join(folder, 'out/plan.html');
        const { out, exitCode } = await cli('plan', folder, '--html', page);

        expect(exitCode).toBe(0);
        expect(out).toMatch(
          /^4 slices, 4 actions and 1 effect in 5 files[^]*1\. <img src=x>\?: no ties/,
        );
        expect(readFileSync(page, 'utf8')).toContain('&#60;img src=x&#62;');
        expect(readFileSync(page, 'utf8')).not.toContain('<img');
      },
    ));

  it.each([
    ['', 0, /^Found no faults in 5 files\.$/],
    [`bridgeActions(createAction('a'));`, 1, /^Found 1 fault[^]*link.ts:1 {2}unregistered-link/],
    [`inject(Store).dispatch(window.a);`, 0, /^Found no faults.* 1 place could not be followed/],
  ])('checks %j, and exits with %i', (text, exitCode, out) =>
    inFolder({ ...shop, 'link.ts': code(text) }, async (folder) => {
      expect(await cli('plan', folder, '--check')).toMatchObject({
        exitCode,
        out: expect.stringMatching(out),
      });
      expect((await cli('plan', folder, '--check', '--json')).exitCode).toBe(exitCode);
      expect((await cli('plan', folder)).exitCode).toBe(0);
    }),
  );

  it('reads only what --tsconfig lists, and what that imports', () =>
    inFolder({ ...shop, 'only.json': '{ "files": ["cart/cart.ts"] }' }, async (folder) => {
      expect(
        JSON.parse(
          (await cli('plan', folder, '--json', '--tsconfig', join(folder, 'only.json'))).out,
        ).totals.files,
      ).toBe(2);
    }));

  it.each([
    [['plan', '$'], /no NgRx code in the 1 TypeScript file.*Give the path/],
    [['plan', '$/none'], /There is no folder/],
    [['plan', '$', '--tsconfig', 'none.json'], /There is no file .*none.json/],
    [['plan', '--jsno'], /Unknown option '--jsno'[^]*Usage/],
    [['plot'], /Expected the command "plan"/],
  ])('explains %j', (args, message) =>
    inFolder({ 'a.ts': '' }, async (folder) => {
      expect(await cli(...args.map((arg) => arg.replace('$', folder)))).toEqual({
        exitCode: 1,
        out: '',
        error: expect.stringMatching(message),
      });
    }),
  );
});
