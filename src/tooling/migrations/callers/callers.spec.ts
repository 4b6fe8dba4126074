import {
  cartApp,
  oneLine,
  play,
  rewriteCallersOf,
  withImports,
} from '../../../test-support/cart-app';
import { typeErrors } from '../../../test-support/generated-app';

const ADD = `inject(Store).dispatch(CartActions.added({ id: 'a', price: 3 }))`;

/** A service with this body, whose `run` is played. */
const service = (body: string) => `
    @Injectable({ providedIn: 'root' })
    export class Caller {
      ${body}
    }
    export const play = () => inject(Caller).run();`;

/** A component that is rendered before and after an item is added. */
const component = (metadata: string, body: string) => `
    @Component({ ${metadata} })
    export class Caller {
      ${body}
    }
    export function play() {
      const app = inject(ApplicationRef);
      const { hostView, location } = createComponent(Caller, { environmentInjector: app.injector });
      app.attachView(hostView);
      const render = () => (app.tick(), location.nativeElement.textContent.trim());
      const before = render();
      ${ADD};
      return [before, render()];
    }`;

/** A function that gets the Store, and adds an item with `add()`. */
const script = (body: string) => `
    export async function play() {
      const store = inject(Store);
      const other = inject(Store);
      const seen: unknown[] = [];
      const see = (value: unknown) => seen.push(value);
      // A click, say: nothing that the rewrite could follow.
      const add = () => other.next(CartActions.added({ id: 'a', price: 3 }));
      ${body};
      return seen;
    }`;

const piped = (template: string, body = '') => `
    @Component({ selector: 'app-piped', imports: [AsyncPipe], template: '${template}' })
    export class Piped {
      private store = inject(Store);
      total$ = this.store.select(selectTotal);
      ${body}
    }`;

interface Form {
  code: string;
  html?: string;
  has: string[];
  lacks?: string[];
  result?: unknown;
}

const forms: Record<string, Form> = {
  'a function that a route names': {
    code: `const leave = (_route?: unknown, _state?: unknown, store = inject(Store)) => store.dispatch(CartActions.cleared());
      export const routes = [{ path: '', canActivate: [leave], resolve: { leave } }];
      export const play = () => leave();`,
    has: ['dispatcher = inject(Dispatcher)'],
    lacks: ['inject(Store)'],
  },
  'a dispatch with constructor injection': {
    code: service(`constructor(private store: Store) {}
      run() { this.store.dispatch(CartActions.added({ id: 'a', price: 3 })); }`),
    has: [
      'private dispatcher = inject(Dispatcher);',
      `this.dispatcher.dispatch(cartEvents.added({ id: 'a', price: 3 }))`,
    ],
    lacks: ['Store', 'constructor', 'CartActions'],
  },
  'a dispatch in the style of its field': {
    code: service(`private readonly _store = inject(Store);
      run() { this._store.dispatch(CartActions.cleared()); }`),
    has: ['private readonly _dispatcher = inject(Dispatcher);', 'cartEvents.cleared()'],
    lacks: ['Store'],
  },
  'a creator that is made from a function': {
    code: service(`#store = inject(Store);
      run() { this.#store.dispatch(noted('gift')); }`),
    has: [`this.#dispatcher.dispatch(cartPayloadEvents.noted('gift'))`],
  },
  'a choice of actions, in a variable': {
    code: service(`private store = inject(Store);
      run(empty = false) {
        const action = empty ? CartActions.cleared() : CartActions.added({ id: 'a', price: 3 });
        this.store.dispatch(action);
      }`),
    has: ['empty ? cartEvents.cleared() : cartEvents.added(', 'this.dispatcher.dispatch(action)'],
  },
  'an action that other code reads too': {
    code: service(`private store = inject(Store);
      run() {
        const action = CartActions.added({ id: 'a', price: 3 });
        this.store.dispatch(action);
        return action.price;
      }`),
    has: ['dispatch(toEvent(action))'],
    result: 3,
  },
  'actions from a stream': {
    code: service(`constructor(store: Store) {
        of('a').pipe(map((id) => CartActions.added({ id, price: 1 }))).subscribe((action) => store.dispatch(action));
        of('b').pipe(map((id) => CartActions.added({ id, price: 2 })), tap((action) => store.dispatch(action))).subscribe(({ id }) => (this.id = id));
      }
      id?: string;
      run() { return this.id; }`),
    has: [
      'cartEvents.added({ id, price: 1 })',
      'tap((action) => this.dispatcher.dispatch(toEvent(action)))',
      'constructor() {',
    ],
    result: 'b',
  },
  'a Store that a base class holds': {
    code: `
    @Directive()
    abstract class Base {
      constructor(protected store: Store) {}
      clear() { this.store.dispatch(CartActions.cleared()); }
    }
    @Injectable({ providedIn: 'root' })
    class Caller extends Base {
      constructor(store: Store) { super(store); }
      run() { this.clear(); this.store.dispatch(noted('x')); }
    }
    export const play = () => inject(Caller).run();`,
    has: [
      'constructor(protected store: Store)',
      'this.dispatcher.dispatch(cartEvents',
      'this.dispatcher2.dispatch(cartPayloadEvents.noted(',
    ],
  },
  'a class action': {
    code: service(`private store = inject(Store);
      run() { this.store.dispatch(new Legacy()); }`),
    has: ['this.dispatcher.dispatch(cartEvents.legacy())'],
  },
  'an object literal': {
    code: service(`private store = inject(Store);
      run() { this.store.dispatch({ type: '[Cart] Added', id: 'a', price: 3 }); }`),
    has: [`cartEvents.added({ id: 'a', price: 3 })`],
  },
  'a Store that is passed in': {
    code: `const clear = (store: Store) => store.dispatch(CartActions.cleared());
    export const play = () => clear(inject(Store));`,
    has: ['dispatcher.dispatch(cartEvents.cleared())'],
  },
  'a Store that the template uses': {
    code: `@Component({ template: '<button (click)="store.dispatch(clear())">x</button>' })
    export class Clearing { protected store = inject(Store); clear = CartActions.cleared; }
    export const play = () => createComponent(Clearing, { environmentInjector: inject(ApplicationRef).injector }).location.nativeElement.querySelector('button').click();`,
    has: ['(click)="dispatchClear()"', 'this.dispatcher.dispatch('],
    lacks: ['store.dispatch'],
  },
  "a parameter's default": {
    code: `export const play = (store = inject(Store)) => store.dispatch(CartActions.cleared());`,
    has: ['(dispatcher = inject(Dispatcher)) => dispatcher.dispatch('],
  },
  'selectSignal and toSignal': {
    code: script(`const total = store.selectSignal(selectTotal);
      const items = toSignal(store.pipe(select(selectItems)), { initialValue: [] });
      see(total()); add(); see([total(), items().length])`),
    has: [
      'const cartStore = inject(CartStore);',
      'total = cartStore.total;',
      'items = cartStore.items;',
    ],
    lacks: ['toSignal'],
    result: [0, [3, 1]],
  },
  'take(1), at the time of the subscription': {
    code: script(`const total$ = store.select(selectTotal).pipe(take(1));
      const double$ = store.pipe(select(selectTotal), map((total) => total * 2), first());
      total$.subscribe(see); add(); total$.subscribe(see); double$.subscribe(see); add()`),
    has: [
      'total$ = defer(() => of(untracked(cartStore.total)));',
      'untracked(cartStore.total))).pipe(map((total) => total * 2));',
    ],
    result: [0, 3, 6],
  },
  'firstValueFrom, which still yields': {
    code: script(`queueMicrotask(() => see('other task'));
      see(await firstValueFrom(store.select(selectSummary))); add()`),
    has: ['await Promise.resolve(untracked(cartStore.summary))'],
    result: ['other task', '0 for 0'],
  },
  'a one-time read inside an effect, which it does not join': {
    code: script(`effect(() => store.select(selectCount).pipe(take(1)).subscribe(see));
      inject(ApplicationRef).tick(); add(); inject(ApplicationRef).tick()`),
    has: ['untracked(cartStore.count)'],
    result: [0],
  },
  'concatLatestFrom and withLatestFrom': {
    code: script(`const clicks = new Subject<string>();
      clicks.pipe(concatLatestFrom(() => store.select(selectTotal)), map(([click, total]) => click + total)).subscribe(see);
      clicks.pipe(concatLatestFrom(() => [store.select(selectCount), of('x')])).subscribe(see);
      clicks.pipe(withLatestFrom(store.select(selectCount)), map(([, count]) => count)).subscribe(see);
      add(); clicks.next('c')`),
    has: [
      'map((value) => [value, untracked(cartStore.total)] as const)',
      `[of(untracked(cartStore.count)), of('x')]`,
    ],
    lacks: ['withLatestFrom', '.select('],
    result: ['c3', ['c', 1, 'x'], 1],
  },
  'async pipes in an inline template': {
    code: component(
      `imports: [AsyncPipe, JsonPipe], template: \`<p [title]="total$ | async"></p>{{ (total$ | async)! + 1 }} {{ (items$ | async)?.length }} {{ total$ | async | json }}\``,
      `total$: Observable<number>;
      items$ = this.store.pipe(select(selectItems));
      constructor(private store: Store) { this.total$ = store.select(selectTotal); }`,
    ),
    has: [
      '{{ total() + 1 }} {{ items()?.length }} {{ total() | json }}',
      'total: Signal<number>;',
      'imports: [JsonPipe]',
    ],
    lacks: ['Observable', 'AsyncPipe'],
    result: ['1 0 0', '4 1 3'],
  },
  'async pipes in a file, beside variables of the same name': {
    code: component(
      `imports: [AsyncPipe, NgFor, NgIf], templateUrl: './form.html'`,
      `private store = inject(Store);
      protected items$ = this.store.select(selectItems);
      protected count$ = this.store.select(selectCount);
      protected total$ = this.store.select(selectTotal);
      other$ = of('!');
      total = 'sum';`,
    ),
    html: `<!-- é -->\r\n@let count = count$ | async;\r\n<b *ngIf="items$ | async as items"><i *ngFor="let item of items$ | async">{{ item.id }}</i>{{ items.length }}</b>@if (total$ | async; as sum) {{{ total }}{{ sum }}}{{ count }}{{ other$ | async }}`,
    has: [
      '@let count = this.count();',
      '*ngIf="this.items() as items"',
      '@if (totalSignal(); as sum)',
      'imports: [AsyncPipe,',
    ],
    result: ['00!', 'a1sum31!'],
  },
  'a Store that only the template still uses': {
    code: component(
      `imports: [AsyncPipe], template: '{{ total$ | async }} {{ (store | async)?.user }}'`,
      `store: Store<{ user: string }> = inject(Store);
      total$ = this.store.select(selectTotal);`,
    ),
    has: ['{{ total() }}', 'store: Store<{ user: string }> = inject(Store);'],
    result: ['0 ann', '3 ann'],
  },
  'a one-time read that injects in place, and is subscribed to later': {
    code: script(`const reads = [
        inject(Store).select(selectTotal).pipe(take(1)),
        inject(Store).select(selectTotal).pipe(map((total) => total + 1), take(1)),
        inject(Store).pipe(select(selectTotal), first(), map((total) => total + 2)),
      ];
      const doubled = firstValueFrom(inject(Store).pipe(select(selectTotal), map((total) => total * 2)));
      await store.next({ type: 'later' });
      add(); reads.forEach((read) => read.subscribe(see)); see(await doubled)`),
    has: ['of(inject(CartStore).total).pipe(map((signal) => untracked(signal)))'],
    lacks: ['select(', 'take('],
    result: [3, 4, 5, 0],
  },
  'a read after a dispatch that has to wait for its turn': {
    code: service(`private store = inject(Store);
      private total = this.store.selectSignal(selectTotal);
      run() {
        const totals: number[] = [];
        queueScheduler.schedule(() => {
          this.store.dispatch(CartActions.added({ id: 'a', price: 3 }));
          totals.push(this.total());
        });
        return [...totals, this.total()];
      }`),
    has: ['this.cartStore.total', 'this.dispatcher.dispatch('],
    result: [0, 3],
  },
  'an async pipe whose field is set after a dispatch': {
    code: component(
      `imports: [AsyncPipe], template: '{{ count$ | async }}'`,
      `private store = inject(Store);
      count$!: Observable<number>;
      ngOnInit() {
        this.store.dispatch(CartActions.added({ id: 'b', price: 1 }));
        this.count$ = this.store.select(selectCount);
      }`,
    ),
    has: ['{{ count() }}'],
    result: ['1', '2'],
  },
  'creators behind a constant and a private method': {
    code: service(`private store = inject(Store);
      private empty() { return CartActions.cleared(); }
      run() {
        const make = CartActions.cleared;
        this.store.dispatch(make());
        this.store.dispatch(this.empty());
      }`),
    has: ['dispatch(toEvent(make()))', 'dispatch(toEvent(this.empty()))'],
  },
  'props that the caller goes on to change': {
    code: service(`private store = inject(Store);
      private events = inject(Events);
      run() {
        const heard: unknown[] = [];
        const subscription = this.events.on().subscribe(({ payload }) => heard.push(payload));
        const item = { id: 'a', price: 3 };
        this.store.dispatch(CartActions.added(item));
        item.price = 4;
        subscription.unsubscribe();
        return heard.includes(item);
      }`),
    has: ['cartEvents.added({ ...item })'],
    result: false,
  },
  'a Dispatcher that is injected too late for a field': {
    code: service(`private store = inject(Store);
      cleared = this.clear();
      late = inject(Dispatcher);
      clear() { this.store.dispatch(CartActions.cleared()); }
      run() {}`),
    has: ['this.dispatcher.dispatch('],
  },
  'a Store that later variables and parameters use': {
    code: `
    const total = (store = inject(Store), read = store.selectSignal(selectTotal), ..._: never[]) => read();
    export function play() {
      const store = inject(Store), done = store.dispatch(CartActions.added({ id: 'a', price: 3 }));
      return done;
    }
    export { total };`,
    has: [
      '(cartStore = inject(CartStore), read = cartStore.total, ..._',
      'const dispatcher = inject(Dispatcher), done =',
    ],
  },
  'a piped field whose name would be a keyword': {
    code: component(
      `imports: [AsyncPipe], template: '{{ null$ | async }}'`,
      'null$ = inject(Store).select(selectTotal);',
    ),
    has: ['nullSignal = inject(CartStore).total;', '{{ nullSignal() }}'],
    result: ['0', '3'],
  },
  'a Store that the constructor assigns to a field': {
    code: service(`private store: Store;
      constructor(store: Store) { this.store = store; }
      run() { this.store.dispatch(CartActions.cleared()); }`),
    has: ['this.dispatcher.dispatch('],
    lacks: ['Store', 'constructor'],
  },
  'a dispatch inside an effect, which does not come to depend on the state': {
    code: script(`effect(() => { see('runs'); store.dispatch(CartActions.added({ id: 'b', price: 1 })); });
      inject(ApplicationRef).tick(); add(); inject(ApplicationRef).tick()`),
    has: ['dispatcher.dispatch(cartEvents.added('],
    result: ['runs'],
  },
  'a dispatch inside a subscription to the Store': {
    code: script(`other.select(selectCount).subscribe((count) => count === 1 && store.dispatch(CartActions.cleared()));
      other.select(selectCount).subscribe(see); add()`),
    has: ['dispatcher.dispatch(cartEvents.cleared())'],
    result: [0, 1, 0],
  },
  'an Observable, in either spelling': {
    code: script(`store.select(selectTotal).subscribe(see);
      store.pipe(select(selectCount)).subscribe(see);
      store.pipe(select(selectSummary), map((text) => text + '!')).subscribe(see);
      store.select(selectTotal).pipe(filter(Boolean), take(1)).subscribe(see);
      add(); add()`),
    has: [
      'cartStore.total$.subscribe(see);',
      'cartStore.count$.subscribe(see);',
      'cartStore.summary$.pipe(map(',
      'cartStore.total$.pipe(filter(Boolean), take(1))',
    ],
    result: [0, 0, '0 for 0!', 3, 1, '1 for 3!', 3, 6, 2, '2 for 6!'],
  },
  'a path of keys, and a function of the root state': {
    code: script(`const typed: Store<{ cart: CartState }> = inject(Store);
      typed.select('cart', 'note', 'text').subscribe(see);
      typed.select((state) => state.cart.items.length > 1).subscribe(see);
      store.dispatch(noted('x')); add(); add()`),
    has: ['cartStore.noteText$', 'cartStore.selection$'],
    result: ['', false, 'x', true],
  },
  'a dispatch ahead of take(1)': {
    code: script(`const fill = () => other.dispatch(CartActions.added({ id: 'a', price: 3 }));
      store.select(selectCount).pipe(tap((count) => count || fill()), take(1)).subscribe(see); add()`),
    has: ['cartStore.count$.pipe(tap('],
    result: [1],
  },
  "a factory, whose arguments are those of the call's moment": {
    code: script(`let id = 'a';
      const item = store.selectSignal(selectItemById(id));
      const once$ = store.select(selectItemById(id)).pipe(take(1));
      store.select(selectItemById(id)).subscribe(see);
      id = 'b'; add(); once$.subscribe(see); see(item()?.price)`),
    has: ['cartStore.itemById(id);', 'cartStore.itemById$(id).pipe(take(1))'],
    result: [undefined, { id: 'a', price: 3 }, { id: 'a', price: 3 }, 3],
  },
};

/** Where a prettier form is not exact, the field or the pipe stays. */
const observables: Record<string, string> = {
  'a piped field that the class uses too': piped(
    '{{ total$ | async }}',
    'half$ = this.total$.pipe(map((n) => n / 2));',
  ),
  'a piped field that the template also passes on': piped(
    '<p [title]="total$">{{ total$ | async }}</p>',
  ),
  'a piped field that a subclass inherits': `${piped('{{ total$ | async }}')}\nexport class Sub extends Piped {}`,
  'a piped field that other code reads': `${piped('{{ total$ | async }}')}\nexport const peek = (piped: Piped) => piped.total$;`,
  'a template with an error': piped('{{ total$ | async }} @if ('),
  'a pipe in a translated text': piped('<p i18n>Sum: {{ total$ | async }}</p>'),
  'a pipe in a translated attribute': piped('<p i18n-title title="Sum: {{ total$ | async }}"></p>'),
  'withLatestFrom that injects in place': `export const latest = () => of(1).pipe(withLatestFrom(inject(Store).select(selectTotal)), map(([, total]) => total));`,
  'withLatestFrom whose pair is passed on whole': service(`private store = inject(Store);
    run() { return of(1).pipe(withLatestFrom(this.store.select(selectTotal)), filter(([a, b]) => a > b), map((pair) => pair.pop())); }`),
};

const reading = (expression: string) =>
  service(`private store = inject(Store);\nrun() { return ${expression}; }`);

const skips: Record<string, [code: string, reason: RegExp]> = {
  'an action that is passed in': [
    service(
      `private store = inject(Store);\nrun(action = CartActions.cleared()) { this.store.dispatch(action); }`,
    ),
    /no action creator/,
  ],
  'a function that is passed to code which gives it a Store': [
    `const empty = (store = inject(Store)) => store.dispatch(CartActions.cleared());
    export const emptyAll = (stores: Store[]) => stores.forEach(empty);`,
    /by hand/,
  ],
  'a class that the app creates itself': [
    `${service(`constructor(private store: Store) {}\nrun() { this.store.dispatch(CartActions.cleared()); }`)}
    export const make = (store: Store) => new Caller(store);`,
    /by hand/,
  ],
  'a selector that reads a classic slice too': [
    reading('this.store.selectSignal(selectOwner)'),
    /not switched/,
  ],
  'a function that reads its caller': [
    service(`private store: Store<{ cart: CartState }> = inject(Store);
      run(i = 0) { return this.store.select((state) => state.cart.items[i]); }`),
    /no exact form/,
  ],
  'a key that the initial state lacks': [
    reading('this.store.selectSignal(selectCoupon)'),
    /no exact form/,
  ],
  'the whole slice, to which its reducer may add a key': [
    reading('this.store.selectSignal(selectCart)'),
    /no exact form/,
  ],
  'a creator that a subclass replaces': [
    `${service(`private store = inject(Store);
      protected make: () => { type: string } = CartActions.cleared;
      run() { this.store.dispatch(this.make()); }`)}
    export class Sub extends Caller { protected override make = () => new Legacy(); }`,
    /no action creator/,
  ],
  'a creator that is assigned later': [
    `let make: () => { type: string } = CartActions.cleared;
    export const useLegacy = () => (make = () => new Legacy());
    export const run = () => inject(Store).dispatch(make());`,
    /no action creator/,
  ],
  'a group of creators that is passed in': [
    `export const run = (actions = CartActions) => inject(Store).dispatch(actions.cleared());`,
    /no action creator/,
  ],
  'a Store that is optional': [
    service(`private store = inject(Store, { optional: true });
      run() { return this.store?.selectSignal(selectTotal); }`),
    /optional/,
  ],
  'an action that a pattern replaces': [
    `export function run() {
      let action: { type: string } = CartActions.cleared();
      [action] = [new Legacy()];
      inject(Store).dispatch(action);
    }`,
    /no action creator/,
  ],
};

const formPath = (name: string, extension = 'ts') =>
  `src/form${Object.keys(forms).indexOf(name)}/form.${extension}`;
const skipPath = (name: string) => `src/skips/skip${Object.keys(skips).indexOf(name)}.ts`;
const observablePath = (name: string) =>
  `src/observables/read${Object.keys(observables).indexOf(name)}.ts`;

describe('the rewrite of callers', () => {
  const before = { ...cartApp };
  for (const [name, { code, html }] of Object.entries(forms)) {
    before[formPath(name)] = withImports(code);
    if (html) before[formPath(name, 'html')] = html;
  }
  for (const [name, [code]] of Object.entries(skips)) before[skipPath(name)] = withImports(code);
  for (const [name, code] of Object.entries(observables))
    before[observablePath(name)] = withImports(code);

  let after: Awaited<ReturnType<typeof rewriteCallersOf>>;
  beforeAll(async () => (after = await rewriteCallersOf(before)), 60_000);

  it.each(Object.entries(forms))('rewrites %s', async (name, { has, lacks = [], result }) => {
    const code = oneLine(after.files[formPath(name)] + (after.files[formPath(name, 'html')] ?? ''));
    has.forEach((text) => expect(code).toContain(text));
    lacks.forEach((text) => expect(code).not.toContain(text));

    const classic = await play(before, formPath(name));
    expect(classic.result).toEqual(result);
    expect(classic.actions).not.toEqual([]);
    expect(await play(after.files, formPath(name))).toEqual(classic);
  });

  it.each(Object.keys(observables))('gives the Observable to %s', (name) => {
    const [classic, code] = [before, after.files].map((files) => files[observablePath(name)]);

    expect(code).toMatch(/(cartStore|inject\(CartStore\))\.total\$/);
    expect(code.match(/template: .*/)?.[0]).toBe(classic.match(/template: .*/)?.[0]);
  });

  it.each(Object.entries(skips))('leaves %s', (name, [, reason]) => {
    const calls = (files: typeof before) =>
      files[skipPath(name)].match(/(store|\(Store\))\??\.\w+/gi);

    expect(calls(after.files)).toEqual(calls(before));
    expect(after.reasonsAt(skipPath(name))).toContainEqual(expect.stringMatching(reason));
  });

  it('leaves one blank line where a constructor stood', async () => {
    const { files } = await rewriteCallersOf({
      ...cartApp,
      'src/ui/page.ts': withImports(
        service(
          `constructor(private store: Store) {}\n\n      run() { this.store.dispatch(noted('')); }`,
        ),
      ),
    });

    expect(files['src/ui/page.ts']).toContain('inject(Dispatcher);\n\n  run() {');
  });

  it('writes code that compiles', () => {
    expect(typeErrors(after.files, { useDefineForClassFields: false })).toEqual([]);
  }, 60_000);

  it('changes nothing in a second run', async () => {
    expect((await rewriteCallersOf(after.files)).files).toEqual(after.files);
  });
});
