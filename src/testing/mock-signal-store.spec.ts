import { computed, inject, InjectionToken, Injector, signal, type Type } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import {
  patchState,
  signalStore,
  withComputed,
  withMethods,
  withProps,
  withState,
} from '@ngrx/signals';
import { Dispatcher, event, on, withReducer } from '@ngrx/signals/events';
import { unprotected } from '@ngrx/signals/testing';
import { MockStore, provideMockStore } from '@ngrx/store/testing';
import { withStoreMirror } from 'ngrx-store-events-bridge';
import { toSyncObservable } from 'ngrx-store-events-bridge/signals';
import {
  overrideSignalStore,
  provideMockSignalStore,
  provideStateFrom,
  refreshSignalStores,
} from 'ngrx-store-events-bridge/testing';
import { type Observable, of, Subject } from 'rxjs';

const cleared = event('[Cart] cleared');
const CartStore = signalStore(
  { providedIn: 'root' },
  withState({ prices: [1, 2], owner: { name: 'ann' } }),
  withReducer(on(cleared, () => ({ prices: [] }))),
  withStoreMirror('cart'),
  withComputed(({ prices }) => ({ total: () => prices().reduce((a, b) => a + b, 0) })),
  withMethods(({ prices }) => ({ priceAt: (i: number) => computed(() => prices()[i]) })),
  withProps((store, injector = inject(Injector)) => ({
    total$: toSyncObservable(store.total),
    priceAt$: (i: number) => toSyncObservable(store.priceAt(i), { injector }),
  })),
);

function setUp(...providers: unknown[]) {
  TestBed.configureTestingModule({ providers });
  return TestBed.inject(CartStore);
}

function record(source$: Observable<unknown>) {
  const seen: unknown[] = [];
  source$.subscribe((value) => seen.push(value));
  return seen;
}

describe('a mock SignalStore', () => {
  it('has the overridden values, and the real ones otherwise', () => {
    const store = setUp(provideMockSignalStore(CartStore, { total: 7, owner: { name: 'bo' } }));

    expect([store.total(), store.owner.name(), store.prices()]).toEqual([7, 'bo', [1, 2]]);
    expect(record(store.total$)).toEqual([7]);
  });

  it('runs no computed that the test does not read', () => {
    const ROOT = new InjectionToken('ROOT', {
      factory: () => of({ cart: { owner: { name: 'bo' } } }),
    });
    const store = setUp(
      provideStateFrom(ROOT, 'cart', CartStore),
      provideMockSignalStore(CartStore),
    );

    expect(store.owner.name()).toBe('bo');
    expect(() => store.total()).toThrow('reduce');
  });

  it('gives an override to new subscribers at once, and to others with a refresh', () => {
    const store = setUp(provideMockSignalStore(CartStore));
    const seen = record(store.total$);

    overrideSignalStore(CartStore, { total: 8 });
    expect([store.total(), record(store.total$), seen]).toEqual([8, [8], [3]]);

    refreshSignalStores();
    refreshSignalStores();
    expect(seen).toEqual([3, 8]);
  });

  it("has a method's Observable follow the method", () => {
    const store = setUp(provideMockSignalStore(CartStore));
    const seen = record(store.priceAt$(1));

    patchState(unprotected(store), { prices: [1, 5] });
    overrideSignalStore(CartStore, { priceAt: (i) => signal(i * 10) });

    expect([seen, record(store.priceAt$(2)), store.priceAt(3)()]).toEqual([[2, 5], [20], 30]);
  });

  it("emits at once what a MockStore's state makes of it", () => {
    const store = setUp(
      provideMockStore({ initialState: { cart: { prices: [4] } } }),
      provideMockSignalStore(CartStore),
    );
    const seen = record(store.total$);

    TestBed.inject(MockStore).setState({ cart: { prices: [4, 5] } });

    expect(seen).toEqual([4, 9]);
  });

  it('hears no event', () => {
    const store = setUp(provideMockSignalStore(CartStore));

    TestBed.inject(Dispatcher).dispatch(cleared());

    expect(store.prices()).toEqual([1, 2]);
  });

  it('takes only values of the right type', () => {
    setUp(provideMockSignalStore(CartStore));

    // @ts-expect-error The total is a number.
    overrideSignalStore(CartStore, { total: 'none' });

    expect(TestBed.inject(CartStore).total()).toBe('none');
  });

  it('takes them for a store whose type has an index signature', () => {
    const Loose = CartStore as Type<InstanceType<typeof CartStore> & Record<string, () => unknown>>;

    expect(setUp(provideMockSignalStore(Loose, { total: 7 })).total()).toBe(7);
  });

  it('is asked for by an override of a real store', () => {
    const Real = signalStore({ providedIn: 'root' }, withState({ n: 0 }));

    expect(() => overrideSignalStore(Real, { n: 1 })).toThrow('needs provideMockSignalStore()');
  });
});

describe('the members of a mock store', () => {
  it('are made in an injection context, at each use', () => {
    const totals$ = new Subject<number>();
    TestBed.configureTestingModule({
      providers: [
        { provide: Subject, useValue: totals$ },
        provideMockSignalStore(CartStore, {}, { total$: () => inject<Subject<number>>(Subject) }),
      ],
    });
    const seen: number[] = [];

    TestBed.inject(CartStore).total$.subscribe((total) => seen.push(total));
    totals$.next(2);

    expect(seen).toEqual([2]);
    expect(TestBed.inject(CartStore).owner.name()).toBe('ann');
  });

  it('need no store while a test takes nothing else', () => {
    const onInit = jest.fn(() => ({ size: signal(0) }));
    const Heavy = signalStore(withProps(onInit));
    TestBed.configureTestingModule({
      providers: [provideMockSignalStore(Heavy, {}, { size: () => signal(3) })],
    });

    expect(TestBed.runInInjectionContext(() => inject(Heavy)).size()).toBe(3);
    expect(onInit).not.toHaveBeenCalled();
  });
});
