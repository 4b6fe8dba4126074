import {
  type FactoryProvider,
  inject,
  InjectionToken,
  isSignal,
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

type Members = Record<string, unknown>;
type Method = (...args: unknown[]) => unknown;

const REFRESHED = /* @__PURE__ */ new InjectionToken('REFRESHED', {
  factory: () => new BehaviorSubject<void>(undefined),
});
const overridesOfMocks = /* @__PURE__ */ new WeakMap<object, WritableSignal<Members>>();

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
): FactoryProvider {
  return {
    provide: store,
    useFactory: () => untracked(() => createMock(createDeafStore(store), overrides)),
  };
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
  const current = overridesOfMocks.get(TestBed.inject(store));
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
    if (isSignal(member)) return deepComputed(() => overrideOf(name, member) as object);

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
  overridesOfMocks.set(mock, overrides);
  return mock;
}
