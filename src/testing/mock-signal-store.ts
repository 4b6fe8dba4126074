import {
  computed,
  type FactoryProvider,
  inject,
  InjectionToken,
  Injector,
  isSignal,
  runInInjectionContext,
  type Signal,
  signal,
  type Type,
  untracked,
  type WritableSignal,
} from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { deepComputed, type StateSource, watchState } from '@ngrx/signals';
import { BehaviorSubject, distinctUntilChanged, map, type Observable } from 'rxjs';
import { createDeafStore } from './create-deaf-store';

/** A value for each signal of a store, and a replacement for each other member. */
export type SignalStoreOverrides<Store> = {
  // A store with a feature of type `any` has an index signature, which would reject every value.
  readonly [Name in keyof Store as string extends Name ? never : Name]?: Store[Name] extends Signal<
    infer Value
  >
    ? Value
    : Store[Name];
};

/** A function for each member that is to come from elsewhere. It runs, with `inject`, at each access. */
export type SignalStoreMembers<Store> = {
  readonly [
    Name in keyof Store as string extends Name ? never : Name
  ]?: () => Store[Name] extends Signal<infer Value> ? Signal<Value> : Store[Name];
};

type Members = Record<string, unknown>;
type Method = (...args: unknown[]) => unknown;

const REFRESHED = /* @__PURE__ */ new InjectionToken('REFRESHED', {
  factory: () => new BehaviorSubject<void>(undefined),
});
const OVERRIDES = /* @__PURE__ */ Symbol('OVERRIDES');

/**
 * Does for a SignalStore what `provideMockStore` does for the Store: it hears no event, and a test
 * sets its state and overrides its members. `total$` follows `total`, and `item$(id)` `item(id)`.
 *
 * @example
 * ```ts
 * TestBed.configureTestingModule({ providers: [provideMockSignalStore(CartStore, { total: 7 })] });
 * ```
 */
export function provideMockSignalStore<Store extends StateSource<object>>(
  store: Type<Store>,
  overrides: NoInfer<SignalStoreOverrides<Store>> = {},
  members?: NoInfer<SignalStoreMembers<Store>>,
): FactoryProvider {
  const create = (): object => untracked(() => createMock(createDeafStore(store), overrides));
  return { provide: store, useFactory: members ? () => withMembers(members, create) : create };
}

/**
 * As `overrideSelector` does, it leaves current subscribers alone until `refreshSignalStores`.
 *
 * @example
 * ```ts
 * overrideSignalStore(CartStore, { total: 8 });
 * ```
 */
export function overrideSignalStore<Store extends StateSource<object>>(
  store: Type<Store>,
  overrides: NoInfer<SignalStoreOverrides<Store>>,
): void {
  const current = (TestBed.inject(store) as { [OVERRIDES]?: WritableSignal<Members> })[OVERRIDES];
  if (!current)
    throw new Error('overrideSignalStore() needs provideMockSignalStore() for its store.');
  current.update((earlier) => ({ ...earlier, ...overrides }));
}

/**
 * Has the Observables of all mock SignalStores emit what has changed, as `refreshState` does.
 *
 * @example
 * ```ts
 * overrideSignalStore(CartStore, { total: 8 });
 * refreshSignalStores();
 * ```
 */
export function refreshSignalStores(): void {
  TestBed.inject(REFRESHED).next();
}

/** The store itself is created only if a test needs more of it, since that may need a real Store. */
function withMembers(members: object, create: () => object): object {
  const injector = inject(Injector);
  let mock: object | undefined;
  const read = (name: string | symbol): unknown =>
    Reflect.get((mock ??= runInInjectionContext(injector, create)), name);
  return new Proxy(
    {},
    {
      get(target, name) {
        // Angular reads `constructor` and this hook of all that it creates.
        if (name in target || name === 'ngOnDestroy') return Reflect.get(target, name);
        if (name in members) return runInInjectionContext(injector, Reflect.get(members, name));
        // `inject()` reads the `name` of all that it gives.
        if (name === 'name' && !mock)
          return (...args: unknown[]) => (read(name) as (...args: unknown[]) => unknown)(...args);
        return read(name);
      },
    },
  );
}

/** A deep signal runs when `isSignal` looks at it, and so would throw on state that a test leaves out. */
function toLazySignal(read: () => object): Signal<object> {
  const plain = computed(read);
  return new Proxy(deepComputed(plain), {
    get: (deep, key) => Reflect.get(typeof key === 'symbol' ? plain : deep, key),
  });
}

function createMock(store: StateSource<object>, initial: object): object {
  const refreshed$ = inject(REFRESHED);
  const real = store as unknown as Members;
  const mock = { ...real };
  const overrides = signal(initial as Members);

  const overrideOf = (name: string, otherwise: () => unknown): unknown =>
    name in overrides() ? overrides()[name] : otherwise();
  const observe = (read: unknown): Observable<unknown> =>
    refreshed$.pipe(
      map(() => untracked(read as Signal<unknown>)),
      distinctUntilChanged(),
    );

  function mockMember(name: string, member: unknown): unknown {
    if (isSignal(member)) return toLazySignal(() => overrideOf(name, member) as object);

    const source = name.endsWith('$') ? mock[name.slice(0, -1)] : undefined;
    if (typeof member !== 'function')
      return name in initial ? overrides()[name] : isSignal(source) ? observe(source) : member;

    const method: Method =
      typeof source === 'function' ? (...args) => observe(source(...args)) : (member as Method);
    return (...args: unknown[]) => (overrideOf(name, () => method) as Method)(...args);
  }

  // A name sorts ahead of the same name with `$`.
  for (const name of Object.keys(real).sort()) mock[name] = mockMember(name, real[name]);
  watchState(store, () => refreshed$.next());
  return Object.assign(mock, { [OVERRIDES]: overrides });
}
