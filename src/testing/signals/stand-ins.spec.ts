import { TestBed } from '@angular/core/testing';
import { getState, signalStore, withState } from '@ngrx/signals';
import { Dispatcher, event } from '@ngrx/signals/events';
import * as ngrx from '@ngrx/store';
import * as ngrxTesting from '@ngrx/store/testing';
import * as standIns from 'ngrx-store-events-bridge/testing/signals';
import {
  provideDispatchToStore,
  provideMockSignalStore,
  provideMockStore,
  provideStateFrom,
  Store,
} from 'ngrx-store-events-bridge/testing/signals';

it("the MockStore that stands in gives what NgRx's gives", () => {
  function use({ MockStore, provideMockStore, select, Store }: typeof ngrx & typeof ngrxTesting) {
    const selectCount = ngrx.createFeatureSelector<number>('count');
    const selectDouble = ngrx.createSelector(selectCount, (count) => count * 2);
    const selectName = ngrx.createFeatureSelector<string>('name');
    TestBed.resetTestingModule().configureTestingModule({
      providers: [
        provideMockStore({
          initialState: { count: 1 },
          selectors: [{ selector: selectName, value: 'Ann' }],
        }),
      ],
    });
    const [store, mock] = [TestBed.inject(Store), TestBed.inject(MockStore)];
    const seen: unknown[] = [];
    const double = store.selectSignal(selectDouble);
    for (const one of [
      store.select(selectDouble),
      store.select('count'),
      store.pipe(select(selectName)),
      mock.scannedActions$,
    ])
      one.subscribe((value: unknown) => seen.push(value));

    mock.setState({ count: 2 });
    mock.overrideSelector(selectCount, 10);
    seen.push(double());
    mock.refreshState();
    seen.push(double());
    mock.resetSelectors();
    mock.refreshState();
    store.dispatch({ type: 'done' });
    return seen;
  }
  const real = use({ ...ngrx, ...ngrxTesting });

  expect(real).toContain(20);
  expect(use(standIns as never)).toEqual(real);
});

it.each([
  ['the store', []],
  ['its mock', [provideMockSignalStore]],
])("provideStateFrom has %s follow the test's Store", (_, mocks) => {
  const CartStore = signalStore({ providedIn: 'root' }, withState({ items: [''], total: 0 }));
  const TagsStore = signalStore({ providedIn: 'root' }, withState({ tags: ['old'] }));
  TestBed.configureTestingModule({
    providers: [
      provideStateFrom(Store, 'cart', CartStore),
      provideStateFrom(Store, 'tags', TagsStore, 'tags'),
      provideMockStore({ initialState: { cart: { items: ['tea'] } } }),
      mocks.map((mock) => mock(CartStore)),
    ],
  });
  const states = () => [getState(TestBed.inject(CartStore)), TestBed.inject(TagsStore).tags()];
  expect(states()).toEqual([{ items: ['tea'], total: undefined }, ['old']]);

  TestBed.inject(standIns.MockStore).setState({ cart: { items: [], total: 1 }, tags: ['new'] });
  expect(states()).toEqual([{ items: [], total: 1 }, ['new']]);
});

it('provideDispatchToStore keeps payloads, but for the events in except', () => {
  const [kept, spread] = ['kept', 'spread'].map((type) => event(type, { id: 0 }));
  const dispatch = jest.fn();
  TestBed.configureTestingModule({
    providers: [
      { provide: Store, useValue: { dispatch } },
      provideDispatchToStore({ keepPayloads: true, except: [{ spread }] }),
    ],
  });
  for (const create of [kept, spread]) TestBed.inject(Dispatcher).dispatch(create({ id: 1 }));

  expect(dispatch.mock.calls.flat()).toEqual([
    { type: 'kept', payload: { id: 1 } },
    { type: 'spread', id: 1 },
  ]);
});
