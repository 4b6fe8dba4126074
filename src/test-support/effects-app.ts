// A small app around one file of effects, and a visit to it that records all that can be seen.
import { createEnvironmentInjector, EnvironmentInjector, ErrorHandler } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { ScannedActionsSubject, Store } from '@ngrx/store';
import { remember } from '../tooling/collections';
import { load, type Sources } from './generated-app';
import { rewritePart } from './rewrite-part';

const EXPORTS = {
  '@angular/core':
    'inject Inject Injectable InjectionToken NgModule importProvidersFrom provideEnvironmentInitializer createEnvironmentInjector EnvironmentInjector',
  '@angular/core/testing': 'TestBed',
  '@ngrx/effects':
    'Actions createEffect EffectsModule EffectSources USER_PROVIDED_EFFECTS ofType OnInitEffects provideEffects ROOT_EFFECTS_INIT EFFECTS_ERROR_HANDLER defaultEffectsErrorHandler getEffectsMetadata',
  '@ngrx/effects/testing': 'provideMockActions',
  '@ngrx/operators': 'concatLatestFrom mapResponse',
  '@ngrx/router-store': 'ROUTER_NAVIGATED routerNavigatedAction',
  '@ngrx/store':
    'Action createAction createActionGroup createReducer emptyProps on props provideStore Store StoreModule',
  '@ngrx/signals': 'signalStore withState',
  '@ngrx/signals/events': 'eventGroup provideDispatcher',
  'ngrx-store-events-bridge': 'actionToEvent bridgeEvents eventToAction provideStoreEventsBridge',
  'jasmine-marbles': 'cold hot initTestScheduler',
  rxjs: 'asyncScheduler catchError debounceTime defer EMPTY filter map merge mergeMap Observable of queueScheduler observeOn share skip Subject switchMap take takeUntil tap throwError withLatestFrom',
  './actions': 'Page Server legacy Legacy Types',
  './api': 'Api',
  './bell': 'bell',
  './count/count': 'countReducer selectCount',
  './effects': 'ShopEffects',
  './local-actions': 'LOCAL_ACTIONS',
  './operators': 'mapErrorTo',
};

/** Puts the imports that `code` needs above it. */
export function withImports(code: string) {
  const words = new Set(
    code.replace(/'[^']*'|\/\/.*/g, '').match(/(?<![\w$]|[^.]\.)\w+(?![\w$])/g),
  );
  const isWanted = (name: string) =>
    words.has(name) &&
    !new RegExp(`(const|class|enum) ({ )?${name}\\b|as ${name}\\b from`).test(code);
  const imports = Object.entries(EXPORTS).flatMap(([from, names]) => {
    const wanted = names.split(' ').filter(isWanted);
    return wanted.length ? `import { ${wanted.join(', ')} } from '${from}';\n` : [];
  });
  return `${imports.join('')}\n${code.trim()}\n`;
}

const SHARED = {
  'actions.ts': `
export const Page = createActionGroup({
  source: 'Page',
  events: {
    opened: emptyProps(),
    searched: props<{ query: string }>(),
    picked: props<{ id: number }>(),
    filtered: props<{ text?: string }>(),
  },
});
export const Server = createActionGroup({
  source: 'Server',
  events: { found: props<{ items: string[] }>(), failed: props<{ error: string }>(), done: emptyProps() },
});
export enum Types { Load = '[Legacy] Load', Loaded = '[Legacy] Loaded' }
export const legacy = {
  load: createAction(Types.Load, (id: number, isRemote: boolean = false) => ({ payload: { id }, isRemote })),
  loaded: createAction(Types.Loaded, (payload: string[]) => ({ payload })),
};
export class Legacy implements Action { readonly type = '[Legacy] Class'; }`,
  'api.ts': `
export const calls: unknown[] = [];
@Injectable({ providedIn: 'root' })
export class Api {
  note(value: unknown) { calls.push(value); return { type: 'not for dispatch' }; }
  search(query: string): Observable<string[]> {
    calls.push(query);
    return query === 'bad' ? throwError(() => 'refused') : of([query]);
  }
}`,
  'local-actions.ts': `
export const LOCAL_ACTIONS = new InjectionToken<Observable<Action>>('local', {
  providedIn: 'root',
  factory: () => inject(Actions).pipe(filter((action) => !('isRemote' in action && action.isRemote)), share()),
});`,
  'operators.ts': `
export const mapErrorTo = <T, A>(create: (failure: { error: string }) => A) => (source$: Observable<T>) =>
  source$.pipe(catchError((error: string) => { const action = create({ error }); return of(action); }));`,
  'count/count.ts': `
export const countReducer = createReducer({ n: 0 }, on(Page.picked, ({ n }) => ({ n: n + 1 })));
export const selectCount = (state: object) => (state as { count: { n: number } }).count.n;`,
};

export interface EffectsApp {
  /** The members of `ShopEffects`, which has `actions$` and `api` if they are used. */
  readonly members?: string;
  /** Or else the whole file. */
  readonly file?: string;
  /** The root's providers after the Store. */
  readonly root?: string;
  /** More for the file of the root's providers. A `start` that it exports is called with the root injector. */
  readonly config?: string;
  readonly more?: Sources;
}

export function createEffectsApp({
  members = '',
  file,
  root,
  config = '',
  more,
}: EffectsApp): Sources {
  const parameters = [
    ...(members.includes('this.actions$') ? ['private actions$: Actions'] : []),
    ...(members.includes('this.api') ? ['private api: Api'] : []),
    ...(members.includes('this.store') ? ['private store: Store'] : []),
  ];
  const sources = {
    ...SHARED,
    'effects.ts':
      file ??
      `@Injectable()\nexport class ShopEffects {\n${members}\n\n  constructor(${parameters.join(', ')}) {}\n}`,
    'config.ts': `${config}\nexport const providers = [provideStore({ count: countReducer }), ${root ?? 'provideEffects(ShopEffects)'}];`,
    ...more,
  };
  return Object.fromEntries(
    Object.entries(sources).map(([path, code]) => [
      `src/${path}`,
      path.includes('/') ? withImports(code).replaceAll("'./", "'../") : withImports(code),
    ]),
  );
}

const rewrites = new Map<string, ReturnType<typeof runRewrite>>();

/** Several tests look at the same rewrite, which is slow enough to do once. */
export const rewriteApp = (sources: Sources, target = 'src/effects.ts') =>
  remember(rewrites, JSON.stringify([sources, target]), () => runRewrite(sources, target));

async function runRewrite(sources: Sources, target: string) {
  const { files, summary } = await rewritePart(sources, { target, part: 'effects' });
  const reasons = (kind: string) =>
    summary.filter((note) => note.kind === kind).map(({ reason }) => reason);
  return { files, stays: reasons('classic'), reviews: reasons('review') };
}

export async function visit(sources: Sources) {
  const paths = ['config', 'actions', 'api', 'lazy'].map((name) => `src/${name}.ts`);
  const {
    providers,
    routes = [],
    start,
    Page,
    legacy,
    calls,
  } = load(sources, ...paths.filter((path) => path in sources));
  const actions: { type: string }[] = [];
  const errors: string[] = [];
  const scanned = new ScannedActionsSubject();
  scanned.subscribe(
    (action) => action.type.startsWith('@ngrx/store/') || actions.push({ ...action }),
  );

  TestBed.resetTestingModule().configureTestingModule({
    providers: [
      providers,
      { provide: ScannedActionsSubject, useValue: scanned },
      {
        provide: ErrorHandler,
        useValue: { handleError: (error: unknown) => errors.push(`${error}`) },
      },
    ],
  });
  const store = TestBed.inject(Store);
  const injectors = (routes as { providers: [] }[]).map(({ providers }) =>
    createEnvironmentInjector(providers, TestBed.inject(EnvironmentInjector)),
  );
  await start?.(TestBed.inject(EnvironmentInjector));

  [
    Page.opened(),
    Page.searched({ query: 'a' }),
    Page.picked({ id: 1 }),
    Page.searched({ query: 'bad' }),
    Page.filtered({}),
    Page.filtered({ text: 'x' }),
    legacy.load(7),
    legacy.load(8, true),
    { type: '[Legacy] Class' },
    { type: '@ngrx/router-store/navigated', payload: { event: { url: '/shop' } } },
    Page.picked({ id: 2 }),
    Page.searched({ query: 'b' }),
  ].forEach((action) => store.dispatch(action));
  // Events belong to the platform, so a route's handlers would hear the next app.
  injectors.forEach((injector) => injector.destroy());

  // The first root registration dispatches this one, and goes if nothing names it.
  return { actions: actions.filter(({ type }) => type !== '@ngrx/effects/init'), calls, errors };
}
