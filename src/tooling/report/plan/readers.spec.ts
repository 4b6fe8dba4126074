/** @jest-environment node */
import { planWithPanel } from '../../../test-support/panel-app';

describe('the readers of a slice', () => {
  it.each([
    ['inject(Store<X>)', `class P { #s = inject(Store<X>); a = this.#s.select('lamp'); }`],
    ['an optional Store', `inject(Store, { optional: true })?.select((s) => s['lamp']);`],
    ['an injector', `ref.injector.get<Store<X>>(Store).select('lamp', 'isOn');`],
    ['@Inject', `class P { constructor(@Inject(Store) s: any) { s.select('lamp'); } }`],
    ['a token', `inject(new InjectionToken('', { factory: () => inject(Store) })).select('lamp');`],
    ['a decorator', `class P { @Select(selectLamp) lamp; }`],
    ['forwardRef', `inject(forwardRef(() => Store)).select('lamp');`],
    [
      'deps',
      `const f = (s) => s.select('lamp'), p = { provide: X, useFactory: f, deps: [Store] };`,
    ],
    [
      'a base class',
      `class B { s = inject(Store); } class P extends B { a = this.s.select('lamp'); }`,
    ],
    ["a package's base class", `class P extends Theirs { a = this.store.select('lamp'); }`],
    ['a subclass of Store', `class S extends Store<X> { a = this.pipe(map((s) => s.lamp)); }`],
    ['super', `class S extends Store<X> { a() { return super.select('lamp'); } }`],
    ['a function', `const get = () => inject(Store<X>); get().pipe(map((s) => s.lamp));`],
    ['a return type', `const get = (): Store => window.x; get().select('lamp');`],
    ['a cast', `(<Store<X>>window.x).select('lamp');`],
    ['a constraint', `const f = <S extends Store<X>>(s: S) => s.select('lamp');`],
    ['Pick', `const f = (s: Pick<Store, 'select'>) => s.select('lamp');`],
    ['an interface', `interface C { all: Store } const f = (c: C) => c.all.select('lamp');`],
    ['a pattern', `const f = ({ all }: { all: Store }) => all.select((s) => s.lamp);`],
    [
      'a typed object',
      `class F { all = inject(Store); } const g = (f: F) => f.all.select('lamp');`,
    ],
    ['an observer', `inject(Store).subscribe({ next: ({ lamp }) => lamp });`],
    ['the select operator', `const guard = (r, s = inject(Store)) => s.pipe(select(selectLamp));`],
    [
      'withProps',
      `signalStore(withProps(() => ({ _s: inject(Store) })),
        withComputed(({ _s }) => ({ a: _s.selectSignal((s) => s.lamp) })));`,
    ],
    [
      'a key that a subclass overrides',
      `class B { key = 'other'; a() { return inject(Store).select(this.key); } }
      class P extends B { override key = 'lamp'; }`,
    ],
  ])('include one that goes through %s', (_, panel) => {
    const { lamp } = planWithPanel(panel);

    expect(lamp.remaining.readers).toMatchObject([{ kind: 'select', file: 'panel/panel.ts' }]);
    expect(lamp).toMatchObject({ needsMirror: true, unresolved: [] });
  });

  it.each([
    `inject(State).getValue().lamp;`,
    `of(1).pipe(withLatestFrom(inject(Store)));`,
    `firstValueFrom(inject(Store));`,
    `inject(Store).select(window.selector);`,
    `window.store = inject(Store);`,
    `class B { all = inject(Store); } @Component({ template: '<a [x]="all">' }) class P extends B {}`,
    `@Component({ host: { '[id]': 'all.selectSignal(s)()' } }) class P { all = inject(Store); }`,
    `@Component({ template: '{{ store.select(s) | async }}' }) class P { store = inject(Store); }`,
  ])('keep the mirror and show a doubt for %s', (panel) => {
    const { lamp, order } = planWithPanel(panel);

    expect(lamp.needsMirror).toBe(true);
    expect(lamp.unresolved).toMatchObject([{ about: 'reader', file: 'panel/panel.ts' }]);
    expect(order[0].reason).toBe('no ties found, but some code is unresolved');
  });

  it('leave out a store of another kind', () => {
    const { lamp } = planWithPanel(`
      import { ComponentStore } from '@ngrx/component-store';
      class P { constructor(private store: ComponentStore<X>) {} a = this.store.select((s) => s.lamp); }`);

    expect(lamp).toMatchObject({ needsMirror: false, unresolved: [], remaining: { readers: [] } });
  });

  it("include the feature's own components, which need the mirror too", () => {
    const { lamp } = planWithPanel('', {
      'lamp/view.ts': `import { Store } from '@ngrx/store'; import { selectLamp } from './lamp';
        class View { constructor(private store: Store) {} lamp = this.store.select(selectLamp); }`,
    });

    expect(lamp).toMatchObject({
      readers: [],
      needsMirror: true,
      mirrorNeeds: [{ file: 'lamp/view.ts', line: 2 }],
      remaining: { readers: [{ name: 'View.lamp', slice: 'lamp' }] },
    });
  });
});
