import {
  createEffectsApp,
  type EffectsApp,
  rewriteApp,
  visit,
  withImports,
} from '../../../test-support/effects-app';
import { generate, type Sources, typeErrors } from '../../../test-support/generated-app';
import { feature } from '../../commands/feature';
import { rewrite } from '../../commands/rewrite';

interface Pair extends EffectsApp {
  /** What the rewritten app has, layout aside. */
  readonly has?: readonly string[];
  readonly lacks?: readonly string[];
  /** For each effect that stays classic, a part of the reason. */
  readonly stays?: readonly string[];
  readonly target?: string;
  readonly reviews?: readonly string[];
  /** NgRx's own complaints about the effect are gone. */
  readonly dropsErrors?: boolean;
}

const effect = (steps: string, options = '') =>
  `createEffect(() => this.actions$.pipe(${steps})${options && `, { ${options} }`});`;
const quiet = (steps: string) => effect(steps, 'dispatch: false');
const SEARCH = `search$ = ${effect(`ofType(Page.searched), switchMap(({ query }) => this.api.search(query).pipe(
  map((items) => Server.found({ items })), catchError((error) => of(Server.failed({ error })))))`)}`;
const LOG_ALL = `log$ = ${quiet("filter(({ type }) => type.includes('Legacy')), tap(({ type }) => this.api.note(type))")}`;
const FUNCTIONAL = `export const search = createEffect(
  (actions$ = inject(Actions), api = inject(Api)) => actions$.pipe(ofType(Page.searched),
    switchMap((action) => api.search(action.query).pipe(mapResponse({
      next: (items) => Server.found({ items }), error: (error: string) => Server.failed({ error }) })))),
  { functional: true });`;
const FUNCTIONAL_LOG = `export const log = createEffect(
  () => { const api = inject(Api); return inject(Actions).pipe(filter(({ type }) => type.includes('Legacy')), tap(({ type }) => api.note(type))); },
  { functional: true, dispatch: false });`;
const BELL = {
  more: {
    'bell.ts': `import { type } from '@ngrx/signals';
      export const bell = bridgeEvents(eventGroup({ source: 'Bell', events: { rang: type<number>() } }));`,
  },
  root: 'provideStoreEventsBridge([bell]), provideEffects(ShopEffects)',
};
const LINKED_ONLY = 'It took every action';
const OF_UNKNOWN_SOURCE = 'not known where these actions come from';
const ALL = "import * as all from './effects';";
const lazy = (...providers: string[]) => ({
  root: '',
  config: "export const load = () => import('./lazy');",
  more: {
    'lazy.ts': `export const routes = [${providers.map((list, i) => `{ path: '${i}', providers: [${list}] }`).join()}];`,
  },
});

const noting = (name: string, steps = 'ofType(Page.opened)') =>
  `${name}$ = ${quiet(`${steps}, tap(({ type }) => this.api.note(['${name}', type]))`)}`;
const ANY = 'filter(({ type }) => type.startsWith("["))';
/** A class that stays classic, and is registered after `ShopEffects`. */
const otherEffects = (member: string) => ({
  config: "import { OtherEffects } from './other';",
  root: 'provideEffects(ShopEffects, OtherEffects)',
  more: {
    'other.ts': `@Injectable() export class OtherEffects {
        private actions$ = inject(Actions);
        api = inject(Api);
        ${member}
      }`,
  },
});

const PAIRS: Record<string, Pair> = {
  'a read of state that a later queued action changes': {
    members: `a$ = ${quiet('ofType(Server.done), withLatestFrom(this.store.select(selectCount)), tap(([, count]) => this.api.note(count))')}`,
    ...otherEffects(
      `a$ = ${effect('ofType(Page.opened), mergeMap(() => [Server.done(), Page.picked({ id: 0 })])')}`,
    ),
  },
  'an answer to an action that a later classic effect answers too': {
    members: `a$ = ${effect('ofType(Page.opened), map(() => Server.done())')}`,
    ...otherEffects(
      `a$ = ${effect('ofType(Page.opened), map(() => Server.found({ items: [] }))')}`,
    ),
  },
  'an initializer ahead of the effects': {
    members:
      "a$ = createEffect(() => defer(() => of(this.api.note('started'))), { dispatch: false });",
    root: "provideEnvironmentInitializer(() => inject(Api).note('ready')), provideEffects(ShopEffects)",
  },
  'start-up actions that later effects start too late for': {
    members: `a$ = createEffect(() => of(Page.opened()));\nngrxOnInitEffects() { return Page.opened(); }`,
    ...otherEffects(noting('late')),
  },
  'an effect that starts too late for ROOT_EFFECTS_INIT': {
    members: `${SEARCH}\na$ = ${effect('ofType(ROOT_EFFECTS_INIT), map(() => Server.done())')}`,
    root: 'provideEffects(), provideEffects(ShopEffects)',
  },
  'effects that take every action, among others': {
    members: `${noting('a')}\n${noting('b', ANY)}\n${noting('c')}
      d$ = ${effect('filter(({ type }) => type.endsWith("opened")), map(() => Server.done())')}
      e$ = ${effect('ofType(Page.opened), map(() => Server.found({ items: [] }))')}`,
    reviews: [LINKED_ONLY, LINKED_ONLY],
  },
  "a record that has another file's effects on both sides": {
    file: FUNCTIONAL.replace(
      'ofType(Page.searched),',
      "ofType(Page.searched), tap(() => api.note('moved')),",
    ),
    more: {
      'others.ts': ['first', 'last']
        .map(
          (
            name,
          ) => `export const ${name} = createEffect((actions$ = inject(Actions), api = inject(Api)) =>
          actions$.pipe(ofType(Page.searched), tap(() => api.note('${name}'))), { functional: true, dispatch: false });`,
        )
        .join('\n'),
    },
    config: "import { search } from './effects';\nimport { first, last } from './others';",
    root: 'provideEffects({ first, search, last })',
    has: ['provideEffects({ first }, asEffects(AppHandlers), { last })'],
  },
  'an effect with no ofType()': {
    members: LOG_ALL,
    has: ['events.on().pipe('],
    reviews: [LINKED_ONLY],
  },
  'a filter on a type': {
    members: `a$ = ${quiet('filter(({ type }) => type === Page.searched.type), tap((action) => this.api.note(action))')}`,
  },
  'operators ahead of ofType()': {
    members: `a$ = ${quiet('skip(2), ofType(Page.picked, Page.searched), tap((action) => this.api.note(action))')}`,
    reviews: [LINKED_ONLY],
  },
  'the type string of a class action': {
    members: `readonly sample = new Legacy();
      a$ = ${effect('ofType("[Legacy] Class"), map(() => Server.done())')}`,
  },
  'an ofType() whose list changes': {
    members: `list: any[] = [Page.opened];\nadd() { this.list.push(Page.picked); }\na$ = ${quiet('ofType(...this.list), tap((action) => this.api.note(action))')}`,
    has: ['ofType(...this.list)'],
    reviews: [LINKED_ONLY],
  },
  'effects that a class inherits': {
    members: SEARCH,
    config: '@Injectable() export class MoreEffects extends ShopEffects {}',
    root: 'provideEffects(MoreEffects)',
  },
  'effects that several injectors register': {
    members: SEARCH,
    ...lazy('Api, provideEffects(ShopEffects)', 'Api, provideEffects(ShopEffects)'),
  },
  'routes that are loaded in two places': {
    members: SEARCH,
    ...lazy('Api, provideEffects(ShopEffects)'),
    config: "export const load = [() => import('./lazy'), () => import('./lazy')];",
  },
  'Actions in a service': {
    members: SEARCH,
    config: "import { Log } from './log';",
    root: 'provideEffects(ShopEffects), provideEnvironmentInitializer(() => void inject(Log))',
    more: {
      'log.ts': `@Injectable({ providedIn: 'root' }) export class Log {
        private actions$ = inject(Actions);
        private api = inject(Api);
        constructor() { this.actions$.pipe(ofType(Page.picked)).subscribe(({ id }) => this.api.note(id)); }
      }`,
    },
    target: 'src',
    has: ['this.events.on(appEvents.picked).subscribe('],
  },
  'a class with constructor injection': {
    members: `// Finds items.\n${SEARCH}`,
    has: [
      '// Finds items.',
      'private events: Events',
      '({ payload: { query } })',
      'Events.found({ items })',
      "@Injectable({ providedIn: 'root' })",
    ],
    lacks: ['toAction', 'toEvent', 'provideEffects'],
  },
  'inject(), a block and comments': {
    file: `@Injectable() export class ShopEffects {
      readonly #actions$ = inject(Actions);
      pick$ = createEffect(() => {
        // Before the return.
        return this.#actions$.pipe(ofType(/* only this */ Page.picked), map(a => Server.failed({ error: String(a.id) })));
      });
      open$ = createEffect(() => {
        const api = inject(Api);
        return this.#actions$.pipe(ofType(Page.opened), tap(() => api.note('opened')), map(() => Server.done()));
      });
    }`,
    has: [
      'readonly #events = inject(Events)',
      '// Before the return. pick$ =',
      '/* only this */',
      '({ payload }) =>',
    ],
    lacks: ['toAction', 'toEvent'],
  },
  'dispatch: false, whatever it emits': {
    members: `a$ = ${quiet('ofType(Page.picked), map(({ id }) => this.api.note(id))')}
      b$ = ${quiet('ofType(Page.opened), map(() => [Server.done()])')}`,
    has: ['ignoreElements()'],
  },
  'an error, in one handler of two': {
    members: `a$ = ${effect('ofType(Page.searched), switchMap(({ query }) => this.api.search(query)), map((items) => Server.found({ items }))')}
      b$ = ${effect('ofType(Page.picked), map(() => Server.done())')}`,
  },
  'useEffectsErrorHandler: false': {
    members: `a$ = ${effect('ofType(Page.searched), switchMap(({ query }) => this.api.search(query)), map(() => Server.done())', 'useEffectsErrorHandler: false')}
      b$ = ${effect('ofType(Page.picked), map(() => Server.done())')}`,
  },
  'several actions, told apart by type': {
    members: `a$ = ${quiet('ofType(Page.searched, Page.picked), tap((action) => this.api.note(action.type === Page.picked.type ? action.id : action.query))')}`,
    has: ['action.payload.id'],
  },
  'an action that is passed on whole': {
    members: `a$ = ${quiet('ofType(Page.searched, Page.opened), tap((action) => this.api.note(action))')}
      b$ = ${quiet('ofType(Page.picked), tap(({ type, ...rest }) => this.api.note([type, rest]))')}`,
    has: ['map(toAction)'],
  },
  'props that are all optional': {
    members: `a$ = ${quiet('ofType(Page.filtered), tap(({ text }) => this.api.note(text))')}`,
  },
  'an action that is emitted again': {
    members: `a$ = ${effect('ofType(Page.picked), take(1)')}`,
    reviews: ['still dispatches to the Store'],
  },
  'strings, enums and a list': {
    file: `const TRIGGERS = [Page.opened, Page.picked];
      @Injectable() export class ShopEffects {
      constructor(private actions$: Actions) {}
      a$ = ${effect("ofType('[Page] searched', Types.Load), map(() => Server.done())")}
      b$ = ${effect('ofType(...TRIGGERS), map(() => Server.done())')}
      c$ = ${effect('ofType<{ type: string; id: number }>("[Page] picked"), map(({ id }) => Server.failed({ error: `${id}` }))')}
    }`,
    lacks: ['TRIGGERS'],
  },
  '{ type, payload } actions and creators with arguments': {
    members: `a$ = ${effect('ofType(legacy.load), map(({ payload }) => legacy.loaded([String(payload.id)]))')}`,
    has: ['({ payload: { payload } })', 'Events.loaded([String(payload.id)])'],
    lacks: ['toEvent', 'toAction', 'filter(Boolean)'],
  },
  'a { type, payload } action, which keeps its very payload': {
    members: `a$ = ${effect('ofType(Page.opened), map(() => legacy.loaded(["x"]))')}
      b$ = ${quiet('ofType(legacy.loaded), tap(({ payload }) => this.api.note(payload))')}`,
    has: ['tap(({ payload }) => this.api.note(payload))'],
    lacks: ['toAction', 'toEvent'],
  },
  'an object literal that has a creator': {
    members: `a$ = ${effect('ofType(Page.opened), map(() => ({ type: Types.Loaded, payload: ["x"] }))')}`,
    lacks: ['{ type: Types.Loaded, payload: [', 'toEvent'],
  },
  'an object literal that has none, and a class action': {
    members: `a$ = ${effect('ofType(Page.opened), mergeMap(() => [{ type: "other", n: 1 }, new Legacy(), Server.done()])')}`,
    has: ["createAction('[Legacy] Class')"],
    lacks: ['new Legacy()', '{ type: "other", n: 1 }'],
  },
  'several actions at once, some from an array': {
    members: `a$ = ${effect('ofType(Page.searched), mergeMap(({ query }) => [Server.done(), ...query.split("").map((error) => Server.failed({ error }))])')}
      b$ = ${effect('ofType(Page.picked), mergeMap(({ id }) => { const all: Action[] = []; if (id > 1) all.push(Server.found({ items: [] })); return all; })')}`,
    has: ['Events.failed({ error })', 'all.push(Server.found('],
  },
  'a step that looks at the emitted action': {
    members: `a$ = ${effect('ofType(Page.picked), map(({ id }) => Server.failed({ error: `${id}` })), filter(({ error }) => error === "2")')}`,
  },
  "the app's own operator": {
    members: `a$ = ${effect('ofType(Page.searched), switchMap(({ query }) => this.api.search(query).pipe(map((items) => Server.found({ items })), mapErrorTo(Server.failed)))')}`,
    has: ['map(toEvent)'],
  },
  'helper methods and fields': {
    members: `private picks$ = this.actions$.pipe(ofType(Page.picked));
      private total = 0;
      a$ = createEffect(() => this.picks$.pipe(map(({ id }) => this.add(id))));
      b$ = createEffect(() => this.picks$.pipe(tap(() => this.api.note('picked'))), { dispatch: false });
      private add(id: number) { return Server.failed({ error: String((this.total += id)) }); }`,
    lacks: ['toEvent'],
  },
  'an effect that another subscribes to': {
    members: `a$ = ${effect('ofType(Page.picked), map(({ id }) => Server.failed({ error: `${id}` }))')}
      b$ = createEffect(() => this.a$.pipe(tap(({ error }) => this.api.note(error))), { dispatch: false });`,
  },
  "the router's actions": {
    members: `a$ = ${quiet('ofType(routerNavigatedAction), tap(({ payload }) => this.api.note(payload.event.url))')}
      b$ = ${effect('ofType(ROUTER_NAVIGATED), map(() => Server.done())')}`,
  },
  'the latest state, and store.dispatch': {
    members: `a$ = ${quiet('ofType(Page.picked), concatLatestFrom(() => this.store.select(selectCount)), tap(([{ id }, count]) => this.store.dispatch(Server.failed({ error: `${id} ${count}` })))')}
      b$ = ${quiet('ofType(Server.failed), withLatestFrom(this.store.select(selectCount)), tap(([action, count]) => this.api.note([action.error, count]))')}`,
    has: ['[{ payload: { id } }, count]'],
    lacks: ['toAction'],
  },
  'streams that only give a signal': {
    members: `a$ = createEffect(() => merge(this.actions$.pipe(ofType(Page.opened)), this.actions$.pipe(ofType(Page.searched))).pipe(
      takeUntil(this.actions$.pipe(ofType(Page.picked), skip(1))), map(() => Server.done())));`,
    lacks: ['toAction'],
  },
  'no actions at all': {
    members: `a$ = createEffect(() => this.store.select(selectCount).pipe(map((count) => Server.failed({ error: String(count) }))));
      b$ = createEffect(() => defer(() => of(this.api.note('started'))), { dispatch: false });`,
  },
  'the factory form': {
    members: `a$ = createEffect(() => ({ scheduler = queueScheduler } = {}) => this.actions$.pipe(ofType(Page.opened), observeOn(scheduler), map(() => Server.done())));`,
    has: ['effects.a$().pipe('],
  },
  'stated types': {
    members: `a$: Observable<Action> = ${effect('ofType(Page.opened), map(() => Server.done())')}
      b$: Observable<unknown> = ${effect('ofType(Page.opened), map(() => legacy.loaded([]))')}
      c$: Observable<{ error: string; type: string }> = ${effect('ofType(Page.picked), map((action: { id: number }) => Server.failed({ error: `${action.id}` }))')}
      private readonly d$ = ${quiet('ofType(Page.picked), tap(() => this.api.note(1))')}`,
  },
  'effects under a condition': {
    file: `const [YES, NO] = [Boolean(1), Boolean(0)];
      @Injectable() export class ShopEffects {
      constructor(private actions$: Actions) {}
      a$ = YES && ${effect('ofType(Page.opened), map(() => Server.done())')}
      b$ = NO && ${effect('ofType(Page.picked), map(() => Server.done())')}
    }
    @Injectable() export class IdleEffects {
      constructor(private actions$: Actions) {}
      a$ = ${effect('ofType(Page.searched), map(() => Server.done())')}
    }`,
    config: "import { IdleEffects } from './effects';\nconst isOn = Boolean(1);",
    root: 'provideEffects([...(isOn ? [ShopEffects] : [IdleEffects])])',
  },
  ngrxOnInitEffects: {
    file: `@Injectable() export class ShopEffects implements OnInitEffects {
      constructor(private actions$: Actions, private api: Api) {}
      ${SEARCH}
      ngrxOnInitEffects(): Action { return Page.searched({ query: 'first' }); }
    }`,
    lacks: ['implements OnInit', 'toEvent'],
  },
  ROOT_EFFECTS_INIT: {
    members: `a$ = ${effect('ofType(ROOT_EFFECTS_INIT), map(() => Server.done())')}`,
    has: ['provideEffects(asEffects(ShopHandlers))'],
  },
  'actions behind a token that filters them': {
    file: `@Injectable() export class ShopEffects {
      private _actions$ = inject(LOCAL_ACTIONS);
      a$ = createEffect(() => this._actions$.pipe(ofType(legacy.load), map(({ payload }) => Server.failed({ error: String(payload.id) }))));
    }`,
    has: ['private _events = inject(Events)', 'isLocalAction(action)'],
  },
  'functional effects': {
    file: FUNCTIONAL,
    config: ALL,
    root: 'provideEffects(all)',
    has: ['export const search = (events = inject(Events), api = inject(Api)) =>'],
    lacks: ['toAction', 'toEvent', 'provideEffects'],
  },
  'functional effects in a record': {
    file: `${FUNCTIONAL}\nexport const record = { search };`,
    config: "import { record } from './effects';",
    root: 'provideEffects(record)',
  },
  'functional effects, of which one stays': {
    file: `${FUNCTIONAL}\n${FUNCTIONAL_LOG.replace('inject(Actions).pipe(', 'new Subject<Action>().pipe(ofType(Page.opened), ')}`,
    config: ALL,
    root: 'provideEffects(all)',
    has: ['provideEffects(asEffects(all.AppHandlers))', 'log().pipe(ignoreElements()'],
    stays: [OF_UNKNOWN_SOURCE],
  },
  'a class, of which one effect stays': {
    members: `private count = 0;
      private played$ = new Subject<Action>();
      a$ = ${quiet('ofType(Page.picked), tap(() => this.count++), tap(() => this.played$.next(Page.opened()))')}
      b$ = createEffect(() => this.played$.pipe(ofType(Page.opened), tap(() => this.api.note(this.count))), { dispatch: false });`,
    ...lazy('provideEffects(ShopEffects)'),
    has: ['private events: Events', 'effects.b$.pipe(ignoreElements()'],
    stays: [OF_UNKNOWN_SOURCE],
  },
  'NgModules and a constant list': {
    members: SEARCH,
    config: `const effects = [ShopEffects];
      @NgModule({ imports: [EffectsModule.forRoot(), EffectsModule.forFeature(effects)] }) export class ShopModule {}`,
    root: 'importProvidersFrom(ShopModule)',
    has: ['const effects = [ShopHandlers]', 'imports: [EventHandlersModule.forFeature(effects)]'],
    lacks: ['EffectsModule'],
  },
  'a class that two routes register': {
    members: SEARCH,
    ...lazy('provideEffects(ShopEffects)', 'provideEffects([ShopEffects])'),
  },
  "a route's own service": {
    members: SEARCH,
    ...lazy(
      "{ provide: Api, useValue: { search: () => of(['own']) } }, provideEffects(ShopEffects)",
    ),
    has: ['@Injectable() export class ShopEffects'],
  },
  "an action that a translator's predicate would take as an event": {
    members: SEARCH,
    root: `provideEffects(ShopEffects), provideStoreEventsBridge([
      eventToAction((event) => 'error' in Object(event.payload), () => Server.done())])`,
    reviews: ['A translator may treat'],
  },
  'a callback that may return nothing': {
    members: `a$ = ${effect('ofType(Page.picked), mergeMap(({ id }) => Array.from({ length: 12 }, () => id)), map((id): any => { if (id > 1) return Server.done(); })')}`,
    has: ['filter(Boolean), map(toEvent)'],
    dropsErrors: true,
  },
  'creators that are passed as callbacks': {
    members: `a$ = ${effect('ofType(Page.searched), switchMap(({ query }) => this.api.search(query).pipe(map((items) => ({ items })), mapResponse({ next: Server.found, error: () => Server.done() })))')}
      b$ = ${effect('ofType(Page.picked), map(({ id }) => id), map(Server.done)')}`,
    has: ['Events.found, error:', 'a$.pipe(resubscribeOnError())', 'b$.pipe(map(toEvent)'],
  },
  'events that cross as they are': {
    members: `a$ = ${effect('ofType(Page.picked), mergeMap(({ id }) => [bell.rang(id), Server.done()])')}
      b$ = ${quiet('ofType(bell.rang), tap(({ payload }) => this.api.note(payload))')}`,
    ...BELL,
    has: ['on(bell.rang).pipe(tap(({ payload }) =>'],
    lacks: ['toAction', 'toEvent'],
  },
  'such events among actions': {
    members: `a$ = ${effect('ofType(Page.picked), mergeMap(({ id }) => [bell.rang(id), legacy.loaded([])])')}
      b$ = ${quiet('ofType(bell.rang, Page.searched), tap((action) => this.api.note(action))')}`,
    ...BELL,
  },
  'classes that are registered in another order than they are written': {
    file: ['Shop', 'Early']
      .map(
        (name) => `@Injectable() export class ${name}Effects {
      constructor(private actions$: Actions, private api: Api) {}
      a$ = ${quiet(`ofType(Page.opened), tap(() => this.api.note('${name}'))`)}
    }`,
      )
      .join('\n'),
    config: "import { EarlyEffects } from './effects';",
    root: 'provideEffects(EarlyEffects, ShopEffects)',
  },
  'functional effects that a record lists in another order': {
    file: ['a', 'b']
      .map(
        (
          name,
        ) => `export const ${name} = createEffect((actions$ = inject(Actions), api = inject(Api)) =>
      actions$.pipe(ofType(Page.opened), tap(() => api.note('${name}'))), { functional: true, dispatch: false });`,
      )
      .join('\n'),
    config: "import { a, b } from './effects';",
    root: 'provideEffects({ b, a })',
  },
  'effects that are added by hand, and need the runner': {
    members: SEARCH,
    more: {
      'added.ts': `${FUNCTIONAL_LOG}
        export const added = provideEnvironmentInitializer(() => inject(EffectSources).addEffects({ log }));`,
    },
    config: "import { added } from './added';",
    root: 'provideEffects(ShopEffects), added',
    has: ['provideEffects(asEffects(ShopHandlers))'],
  },
  'a class that is imported on demand': {
    members: SEARCH,
    config: `export async function start(root: EnvironmentInjector) {
      const { ShopEffects } = await import('./effects');
      createEnvironmentInjector([provideEffects(ShopEffects)], root);
    }`,
    root: '',
    has: ["const { ShopHandlers } = await import('./effects')"],
    lacks: ["from './effects'"],
  },
  "a route's own service, in the file of the root and behind a function": {
    file: `const injectApi = () => inject(Api);\n${FUNCTIONAL.replace('inject(Api)', 'injectApi()')}`,
    config: `${ALL}
      export const routes = [{ path: '', providers: [{ provide: Api, useValue: { search: () => of(['own']) } }, provideEffects(all)] }];`,
    root: '',
    lacks: ["{ providedIn: 'root' }, withEventHandlers"],
  },
  'an effect that a service takes from its class': {
    members: `a$ = ${effect('ofType(Page.picked), map(({ id }) => Server.failed({ error: `${id}` }))')}`,
    config: `export function start(root: EnvironmentInjector) {
      const { a$ } = root.get(ShopEffects);
      a$.subscribe((action) => root.get(Api).note(action));
    }`,
  },
  'state that is read after the answer of a service': {
    members: `${SEARCH}
      b$ = ${quiet('ofType(Server.found), concatLatestFrom(() => this.store.select(selectCount)), tap(([, count]) => this.api.note(count))')}`,
  },
  'a lazy route, whose links stay out of the root': {
    members: SEARCH,
    ...lazy('provideEffects(ShopEffects)'),
    has: ['provideStoreEventsBridge()', 'withBridgeLinks([appEvents])'],
  },
  'an app that has the bridge already': {
    members: SEARCH,
    root: 'provideStoreEventsBridge([]), provideEffects(ShopEffects)',
    lacks: ['provideBridgeLinks'],
  },
  'an array that other code fills, and a field that it sets': {
    members: `private queue: Action[] = [];
      private next: Action = Server.done();
      a$ = ${effect('ofType(Page.picked), mergeMap(() => { const all: Action[] = []; this.fill(all); return all; })')}
      b$ = ${effect('ofType(Page.searched), mergeMap(() => this.queue)')}
      c$ = ${effect('ofType(Page.filtered), map(() => this.next)')}
      private fill(all: Action[]) {
        all.push(Server.found({ items: [] }));
        this.queue.push((this.next = Server.failed({ error: '' })));
      }`,
    reviews: Array(3).fill('still dispatches to the Store'),
  },
  'a private helper that two effects share': {
    members: `${['a', 'b'].map((name) => `${name}$ = ${effect('ofType(Page.searched), switchMap(({ query }) => this.api.search(query).pipe(map(() => Server.done()), catchError((error) => this.fail(error))))')}`).join('\n')}
      private fail(error: string) { return of(Server.failed({ error })); }`,
    lacks: ['toEvent'],
  },
  'a private helper whose action other code reads, or whose creator is an argument': {
    members: `a$ = ${effect("ofType(Page.picked), map(() => this.fail('a'))")}
      b$ = ${quiet("ofType(Page.opened), tap(() => this.api.note(this.fail('b')))")}
      c$ = ${effect('ofType(Page.opened), map(() => this.make(Server.failed))')}
      private fail(error: string) { return Server.failed({ error }); }
      private make(create = Server.failed) { return create({ error: 'c' }); }`,
  },
  'an action that is typed any': {
    members: `a$ = ${quiet('ofType(Page.picked), tap((action: any) => this.api.note(action.id))')}`,
    has: ['({ payload }: any) =>'],
  },
  "a class's effect that injects through its parameters": {
    members: `a$ = createEffect((actions$ = inject(Actions)) => actions$.pipe(ofType(Page.opened), map(() => Server.done())));`,
  },
  'a class and functional effects in one file, which registers them': {
    file: `@Injectable() export class AppEffects {
        constructor(private actions$: Actions) {}
        a$ = ${effect('ofType(Page.opened), map(() => Server.done())')}
      }
      ${FUNCTIONAL}
      export const shop = [provideEffects(AppEffects, { search })];`,
    config: "import { shop } from './effects';",
    root: 'shop',
    has: ['provideEventHandlers(AppHandlers, AppFunctionalHandlers)'],
  },
  'props that are not written in place': {
    members: `a$ = ${effect('ofType(Page.searched), map(({ query }) => ({ error: query })), map((failure) => Server.failed(failure))')}
      b$ = ${effect('ofType(legacy.load), map((action) => Page.picked(action.payload))')}`,
    has: ['failed({ ...failure })', 'picked({ ...payload.payload })'],
  },
  'a string, in typed Actions': {
    file: `@Injectable() export class ShopEffects {
      constructor(private actions$: Actions<ReturnType<typeof Page.picked>>, private api: Api) {}
      a$ = ${quiet("ofType('[Page] picked'), tap(({ id }) => this.api.note(id))")}
    }`,
    lacks: ['toAction'],
  },
  'an ngrxOnInitEffects whose action has no creator': {
    members: `${SEARCH}\nngrxOnInitEffects() { return { type: 'started' }; }`,
    reviews: ['still dispatches to the Store'],
  },
  "a library's service, whose module only another feature imports": {
    file: `import { DatePipe } from '@angular/common';
      @Injectable() export class ShopEffects {
        readonly dates = inject(DatePipe, { optional: true });
        constructor(private actions$: Actions, private api: Api) {}
        ${SEARCH}
      }`,
    root: '',
    config: `export const load = () => import('./lazy');\nexport const other = () => import('./other');`,
    more: {
      ...lazy('provideEffects(ShopEffects)', 'provideEffects(ShopEffects)').more,
      'other.ts': `import { CommonModule } from '@angular/common';
        @NgModule({ imports: [CommonModule] }) export class OtherModule {}`,
    },
  },
};

const STAYING: Record<string, Pair> = {
  'not known where these actions come from': {
    members: `a$ = createEffect(() => new Subject<Action>().pipe(ofType(Page.opened), map(() => Server.done())));`,
  },
  'not known when it starts': { members: SEARCH, root: 'ShopEffects' },
  ngrxOnRunEffects: {
    members: `${SEARCH}\nngrxOnRunEffects(all$: Observable<unknown>) { return all$.pipe(take(1)); }`,
  },
  EFFECTS_ERROR_HANDLER: {
    members: SEARCH,
    root: 'provideEffects(ShopEffects), { provide: EFFECTS_ERROR_HANDLER, useValue: defaultEffectsErrorHandler }',
  },
  'List them together': {
    file: `${FUNCTIONAL}\n${FUNCTIONAL.replace('search =', 'again =')}`,
    more: { 'log.ts': FUNCTIONAL_LOG },
    config: "import { again, search } from './effects';\nimport { log } from './log';",
    root: 'provideEffects({ search, log, again })',
  },
  'A translator may make this action': {
    members: SEARCH,
    root: `provideEffects(ShopEffects), provideStoreEventsBridge([
      eventToAction((event) => 'text' in Object(event.payload), () => Page.searched({ query: '' }))])`,
  },
  'not, or not only, listed': {
    members: SEARCH,
    config:
      "export const more = () => import('./effects').then((all) => provideEffects(all.ShopEffects));",
  },
  'List it there alone': {
    members: SEARCH,
    config:
      'export const more = { provide: USER_PROVIDED_EFFECTS, multi: true, useValue: [ShopEffects] };',
  },
  'provideDispatcher() scope': {
    members: SEARCH,
    ...lazy('Api, provideDispatcher(), provideEffects(ShopEffects)'),
  },
  'provides Actions of its own': {
    members: SEARCH,
    root: 'provideEffects(ShopEffects), { provide: Actions, useValue: EMPTY }',
  },
  'reads a field before that is set': {
    members: `a$ = ${effect('ofType(Page.opened), debounceTime(this.delay), map(() => Server.done())')}\ndelay = 5;`,
  },
  'so it is not known when': {
    members: SEARCH,
    config: 'const list = [ShopEffects]; if (Date.now()) list.pop();',
    root: 'provideEffects(list)',
  },
  'Take them from Actions': {
    file: `@Injectable() export class ShopEffects {
      private actions$: Actions;
      a$ = createEffect(() => defer(() => this.actions$.pipe(ofType(Page.opened), map(() => Server.done()))));
      constructor(actions$: Actions) { this.actions$ = actions$; }
    }`,
  },
};

const ANSWER = `a$ = ${effect('ofType(Page.opened), map(() => Server.done())')}`;

const containing = (parts: readonly string[] = []) =>
  parts.map((part) => expect.stringContaining(part));
const squeeze = (text: string) => text.replace(/\s+/g, '').replace(/,(?=[)}\]])/g, '');

describe('rewriting effects', () => {
  // The types that one app has marked stay marked for the next, which is warned of them.
  beforeEach(() => void jest.spyOn(console, 'warn').mockImplementation());

  it.each(Object.entries(PAIRS))('keeps the behaviour of %s', async (_, pair) => {
    const before = createEffectsApp(pair);
    const { files, stays, reviews } = await rewriteApp(before, pair.target);
    const code = squeeze(Object.values(files).join());

    expect({ stays, reviews }).toEqual({
      stays: containing(pair.stays),
      reviews: containing(pair.reviews),
    });
    expect(files['src/effects.ts'].split('createEffect(')).toHaveLength(stays.length + 1);
    expect(pair.has?.filter((part) => !code.includes(squeeze(part))) ?? []).toEqual([]);
    expect(pair.lacks?.filter((part) => code.includes(squeeze(part))) ?? []).toEqual([]);

    const classic = await visit(before);
    expect(classic).not.toEqual(await visit(createEffectsApp({ root: '' })));
    expect(await visit(files)).toEqual(pair.dropsErrors ? { ...classic, errors: [] } : classic);
    expect((await rewriteApp(files, pair.target)).files).toEqual(files);
  });

  it('writes code that compiles', async () => {
    const all: Sources = {};
    for (const [name, pair] of Object.entries(PAIRS)) {
      const { files } = await rewriteApp(createEffectsApp(pair), pair.target);
      for (const [path, text] of Object.entries(files))
        all[`${name.replace(/\W+/g, '-')}/${path}`] = text;
    }
    // A field that reads a parameter of the constructor needs this before the rewrite too.
    expect(typeErrors(all, { useDefineForClassFields: false })).toEqual([]);
  }, 120_000);

  it.each([
    [20, 'withEffects((_, effects = inject(ShopEffects)) => ({ search$: effects.search$'],
    [21, 'withEventHandlers((_, effects = inject(ShopEffects)) => [effects.search$'],
    [22, 'withEventHandlers((_, effects = inject(ShopEffects)) => [effects.search$'],
  ])('writes for NgRx %i', async (major, code) => {
    const before = {
      ...createEffectsApp({ members: SEARCH }),
      'package.json': JSON.stringify({ dependencies: { '@ngrx/store': `^${major}.0.0` } }),
    };
    const { files } = await rewriteApp(before);
    // NgRx 21 renamed the feature, and kept what it does.
    const runnable = files['src/effects.ts'].replaceAll('withEffects', 'withEventHandlers');

    expect(squeeze(files['src/effects.ts'])).toContain(squeeze(code));
    expect(await visit({ ...files, 'src/effects.ts': runnable })).toEqual(await visit(before));
  });

  it('writes a dispatch to the Store that compiles, strict or not', async () => {
    const { files } = await rewriteApp(createEffectsApp(PAIRS['an action that is emitted again']));

    for (const strict of [true, false])
      expect(typeErrors(files, { strict, useDefineForClassFields: false })).toEqual([]);
  }, 120_000);

  it('picks up an effect that has become possible', async () => {
    const first = await rewriteApp(
      createEffectsApp({
        members: `${SEARCH}\n${LOG_ALL.replace('this.actions$', 'new Subject<Action>().pipe(ofType(Page.opened))')}`,
      }),
    );
    const mended = {
      ...first.files,
      'src/effects.ts':
        `import { Actions } from '@ngrx/effects';\nimport { inject as get } from '@angular/core';\n${first.files['src/effects.ts']}`
          .replace('new Subject<Action>()', 'get(Actions)')
          .replace(/import \{ Action \}.*\n|\bSubject,/g, ''),
    };
    const { files, stays } = await rewriteApp(mended);

    expect(stays).toEqual([]);
    expect(
      Object.values(files)
        .join()
        .match(/signalStore\(|Effects?\(|private \w+\$?: (Events|Actions)/g),
    ).toEqual(['private events: Events', 'signalStore(']);
    expect(await visit(files)).toEqual(await visit(mended));
    expect(typeErrors(files, { useDefineForClassFields: false })).toEqual([]);
  }, 120_000);

  it('gives an effect of another registration a store of its own, and keeps it out of the root store of an earlier run', async () => {
    const file = `export const done = createEffect((actions$ = inject(Actions)) =>
      actions$.pipe(ofType(Page.opened), map(() => Server.done())), { functional: true });`;
    const { files } = await rewriteApp(
      createEffectsApp({ file, config: ALL, root: 'provideEffects(all)' }),
    );
    const second = await rewriteApp({
      ...files,
      'src/effects.ts': `import { createEffect } from '@ngrx/effects';
        import { Api } from './api';\n${files['src/effects.ts']}
        export const find = createEffect((api = inject(Api)) => api.search(''), { functional: true, dispatch: false });`,
      'src/config.ts': `${files['src/config.ts']}\nexport const load = () => import('./lazy');`,
      'src/lazy.ts': withImports(`import { find } from './effects';
        export const routes = [{ path: '', providers: [Api, provideEffects({ find })] }];`),
    });

    expect(squeeze(second.files['src/lazy.ts'])).toContain(
      squeeze('[Api, provideEventHandlers(AppHandlers2), AppHandlers2]'),
    );
  });

  it('keeps the order around a helper-made effect', async () => {
    const before = createEffectsApp({
      file: `const echo = () => createEffect(() => of(Server.done()));
        @Injectable() export class ShopEffects {
          private actions$ = inject(Actions);
          ${ANSWER}
          b$ = echo();
        }`,
    });
    const { files } = await rewriteApp(before);

    expect(files['src/effects.ts']).toContain('withEventHandlers');
    expect(await visit(files)).toEqual(await visit(before));
  });

  it("moves a slice's effects once it has switched, and lets them inject its store", async () => {
    const before = createEffectsApp({
      config: "import { CountEffects } from './count/count.effects';",
      root: 'provideEffects(CountEffects)',
      more: {
        'count/count.effects.ts': `@Injectable() export class CountEffects {
          constructor(private actions$: Actions) {}
          ${ANSWER}
        }`,
      },
    });
    const effects = () => rewrite({ target: 'count', part: 'effects' });
    const early = await generate(before, effects());
    const { files } = await generate(
      before,
      feature({ slice: 'count', stage: 'switched' }),
      effects(),
    );
    const injecting =
      `import { CountStore } from './count.store';\n${files['src/count/count.effects.ts']}`.replace(
        'constructor(',
        'count = inject(CountStore);\nconstructor(',
      );

    expect(early.files).toEqual(before);
    expect(early.log).toContain('feature count --stage switched');
    expect(files['src/config.ts']).toContain('provideEventHandlers(CountHandlers)');
    expect(await visit({ ...files, 'src/count/count.effects.ts': injecting })).toEqual(
      await visit(before),
    );
  });

  it.each([
    ['ofType(...[Page.opened, ...(Date.now() ? [Page.picked] : [])])', ''],
    ['ofType(...this.list)', 'list: any[] = [Page.opened]; add() { this.list.push(Page.picked); }'],
    ['ofType(this.one)', 'one: any = Page.opened; set() { this.one = Page.picked; }'],
    ['switchMap((_, i, one: any = Page.opened) => this.actions$.pipe(ofType(one)))', ''],
  ])('does not guess the actions of %s', async (step, members) => {
    const steps = step.startsWith('ofType') ? step : `ofType(Page.opened), ${step}`;
    const { files, stays } = await rewriteApp(
      createEffectsApp({ members: `${members}\na$ = ${quiet(steps)}` }),
    );

    expect(stays).toEqual([]);
    expect(squeeze(files['src/effects.ts'])).toContain(squeeze(step.slice(step.indexOf('ofType'))));
  });

  it.each(Object.entries(STAYING))('leaves an effect and says "%s"', async (reason, pair) => {
    const before = createEffectsApp(pair);

    expect(await rewriteApp(before)).toEqual({
      files: before,
      stays: containing(
        Array(before['src/effects.ts'].split('createEffect(').length - 1).fill(reason),
      ),
      reviews: [],
    });
  });
});
