import { InjectionToken, type Type } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { getState, patchState, signalStore, withHooks, withState } from '@ngrx/signals';
import { on, withReducer } from '@ngrx/signals/events';
import {
  type Action,
  type ActionReducer,
  combineReducers,
  INIT,
  INITIAL_STATE,
  type MetaReducer,
  provideState,
  provideStore,
  State,
  type StoreConfig,
  UPDATE,
} from '@ngrx/store';
import { provideStoreDevtools, StoreDevtools } from '@ngrx/store-devtools';
import { MockStore, provideMockStore } from '@ngrx/store/testing';
import {
  provideBridgeLinks,
  provideStoreEventsBridge,
  withClassicReducer,
  withEagerStores,
  withStoreMirror,
} from 'ngrx-store-events-bridge';
import { localStorageSync, type LocalStorageConfig } from 'ngrx-store-localstorage';
import { queueScheduler, take } from 'rxjs';
import {
  openRoute,
  type Providers,
  rootState,
  spyOnWarnings,
  startApp,
} from '../../test-support/start-app';
import { movedTallies, raised, raisedEvent, reset, tallyReducer } from '../../test-support/tally';

const root = { providedIn: 'root' } as const;
const logOut = { type: 'logout' };
const undo: MetaReducer = (reducer) => {
  const past: unknown[] = [];
  return (state, action) => {
    if (action.type === 'undo') return past.pop();
    past.push(state);
    return reducer(state, action);
  };
};
const withMeta = (...metaReducers: MetaReducer[]) => provideStore({}, { metaReducers });
const sync = (config?: Partial<LocalStorageConfig>) =>
  withMeta(localStorageSync({ keys: ['tally'], rehydrate: true, ...config }), reset);
const bridgeFor = (store: Parameters<typeof withEagerStores>[0]) =>
  provideStoreEventsBridge([raisedEvent], withEagerStores(store));

beforeEach(() => localStorage.clear());

describe.each(movedTallies)('a %s store', (_, Tally) => {
  const start = (...classic: Providers) => startApp(classic, bridgeFor(Tally));
  const expectTotal = (total: number) =>
    expect([rootState().tally, getState(TestBed.inject(Tally))]).toEqual([{ total }, { total }]);

  it('is reset, without a warning', () => {
    const warn = spyOnWarnings();
    const app = start(withMeta(reset));
    app.store.dispatch(raised({ by: 1 }));
    app.store.dispatch(logOut);
    expectTotal(0);
    expect(warn).not.toHaveBeenCalled();
  });

  it('is reset by a slice that is set to null', () => {
    const app = start(
      withMeta(
        (reducer) => (state, action) =>
          action.type === logOut.type ? { tally: null } : reducer(state, action),
      ),
    );
    app.store.dispatch(raised({ by: 1 }));
    app.store.dispatch(logOut);
    expect([rootState().tally, TestBed.inject(Tally).total()]).toEqual([null, 0]);
  });

  it('undoes a message, and a patch too', () => {
    const app = start(withMeta(undo));
    app.dispatcher.dispatch(raisedEvent({ by: 1 }));
    patchState(TestBed.inject(Tally), { total: 5 });
    app.store.dispatch({ type: 'undo' });
    expectTotal(1);
    app.store.dispatch({ type: 'undo' });
    expectTotal(0);
  });

  it.each<[string, Providers]>([
    ['initialState', [provideStore<object>({}, { initialState: { tally: { total: 7 } } })]],
    [
      'INITIAL_STATE',
      [provideStore(), { provide: INITIAL_STATE, useValue: { tally: { total: 7 } } }],
    ],
    [
      'a meta-reducer that returns saved state on init',
      [
        withMeta(
          (reducer) => (state, action) =>
            action.type === INIT ? { tally: { total: 7 } } : reducer(state, action),
        ),
      ],
    ],
  ])('starts from %s', (_, classic) => {
    start(classic).store.dispatch(raised({ by: 1 }));
    expectTotal(8);
  });

  describe('with ngrx-store-localstorage', () => {
    function watchStorage() {
      localStorage.setItem('tally', '{"total":7}');
      const writes = jest.spyOn(Storage.prototype, 'setItem');
      const removals = jest.spyOn(Storage.prototype, 'removeItem');
      return () => [
        ...new Set(writes.mock.calls.map(([, value]) => value)),
        ...removals.mock.calls,
      ];
    }

    it.each<[string, Partial<LocalStorageConfig>]>([
      ['the whole slice', {}],
      ['some of its keys', { keys: [{ tally: ['total'] }] }],
      ['removeOnUndefined', { removeOnUndefined: true }],
    ])('never writes its initial state over the saved one: %s', (_, config) => {
      const written = watchStorage();
      const app = start(sync(config));
      app.store.dispatch(raised({ by: 1 }));
      expectTotal(8);
      app.store.dispatch(logOut);
      expect(written()).toEqual(['{"total":7}', '{"total":8}', '{"total":0}']);
    });

    it('is loaded with its lazy route', () => {
      const written = watchStorage();
      startApp(sync(), provideStoreEventsBridge());
      openRoute(provideBridgeLinks([raisedEvent], withEagerStores(Tally)));
      expectTotal(7);
      expect(written()).toEqual(['{"total":7}']);
    });
  });

  it('travels in time with DevTools, and no message crosses again', () => {
    const app = start(provideStore(), provideStoreDevtools());
    const devtools = TestBed.inject(StoreDevtools);
    app.store.dispatch(raised({ by: 1 }));
    app.dispatcher.dispatch(raisedEvent({ by: 10 }));

    // Action 1 added the slice.
    devtools.jumpToAction(2);
    expectTotal(1);
    devtools.jumpToAction(3);
    expectTotal(11);
    devtools.rollback();
    expectTotal(0);
    expect(app.events).toHaveLength(2);
  });

  it.each<[string, Providers]>([
    ['with', [bridgeFor(Tally)]],
    ['without', []],
  ])('is seeded by a mock Store, %s the bridge', (_, bridge) => {
    startApp(provideMockStore({ initialState: { tally: { total: 7 } } }), bridge);
    expectTotal(7);
    TestBed.inject(MockStore).setState({ tally: { total: 9 } });
    expectTotal(9);
  });
});

describe.each([
  ['hosted', () => withClassicReducer(tallyReducer, { initialState: { total: 0 } })],
  ['native', () => withState({ total: 0 })],
])('a meta-reducer that merges into the result, and a %s store', (_, feature) => {
  function start(type: string, strictStateImmutability: boolean) {
    const mergeSaved: MetaReducer = (reducer) => (state, action) => {
      const next = reducer(state, action);
      if (action.type === type) Object.assign(next.tally, { total: 5 });
      return next;
    };
    const Tally = signalStore(root, feature(), withStoreMirror('tally'));
    const { store } = startApp(
      provideStore({}, { metaReducers: [mergeSaved], runtimeChecks: { strictStateImmutability } }),
      bridgeFor(Tally),
    );
    return { store, tally: TestBed.inject(Tally) };
  }

  it('hydrates a new slice', () => {
    const warn = spyOnWarnings();
    const { store, tally } = start(UPDATE, true);
    expect(tally.total()).toBe(5);

    store.dispatch({ type: 'other' });
    expect([rootState().tally, tally.total()]).toEqual([{ total: 5 }, 5]);
    expect(warn).not.toHaveBeenCalled();
  });

  it('is warned of once for a slice that the Store had already', () => {
    const warn = spyOnWarnings();
    const { store } = start('merge', false);
    ['merge', 'other'].forEach((type) => store.dispatch({ type }));
    expect(warn.mock.calls).toEqual([
      [expect.stringMatching(/"tally" was changed in place.*"merge"/)],
    ]);
  });
});

describe('a mirror with project and restore', () => {
  const tags = (state: string[] = [], { type }: Action) =>
    type === 'tag' ? [...state, 'new'] : state;
  const Tags = signalStore(
    root,
    withState({ own: 'kept' }),
    withClassicReducer(combineReducers({ tags })),
    withStoreMirror(
      'tags',
      ({ tags }) => tags,
      (tags) => ({ tags }),
    ),
  );

  it('is two-way for an array', () => {
    localStorage.setItem('tags', '["saved"]');
    const app = startApp(sync({ keys: ['tags'] }), bridgeFor(Tags));

    app.store.dispatch({ type: 'tag' });
    expect(TestBed.inject(Tags).tags()).toEqual(['saved', 'new']);
    app.store.dispatch(logOut);
    expect(getState(TestBed.inject(Tags))).toEqual({ own: 'kept', tags: [] });
    expect(rootState()).toEqual({ tags: [] });
  });

  it("gives a feature's meta-reducer undefined after a reset", () => {
    const refill: MetaReducer = (reducer) => (state, action) =>
      reducer(state ?? { tags: ['loaded'] }, action);
    const Refilled = signalStore(
      root,
      withClassicReducer({ tags }, { metaReducers: [refill] }),
      withStoreMirror(
        'tags',
        ({ tags }) => tags,
        (tags) => ({ tags }),
      ),
    );
    const app = startApp(provideStore({}, { metaReducers: [reset] }), bridgeFor(Refilled));

    [{ type: 'tag' }, logOut].forEach((action) => app.store.dispatch(action));

    expect(rootState()).toEqual({ tags: ['loaded'] });
  });

  it.each([
    ['the Store', provideStore<object>({}, { initialState: { tally: [1] } })],
    ['a mock Store', provideMockStore({ initialState: { tally: [1] } })],
  ])('is asked for when %s has an array for a plain mirror', (_, store) => {
    const [[, Tally]] = movedTallies;
    const app = startApp(store, bridgeFor(Tally));
    expect(app.errors[0].message).toContain('Add a project and a restore function');
  });
});

describe('withClassicReducer takes what provideState takes', () => {
  type Tally = { total: number };
  const REDUCER = new InjectionToken<ActionReducer<Tally>>('', { factory: () => tallyReducer });
  const CONFIG = new InjectionToken<StoreConfig<Tally>>('');
  const config = { initialState: { total: 7 }, metaReducers: [reset] };

  it.each([
    ['a config', withClassicReducer(tallyReducer, config)],
    [
      'a function for the initial state',
      withClassicReducer(tallyReducer, { initialState: () => ({ total: 7 }) }),
    ],
    ['tokens, from the route that lists the store', withClassicReducer(REDUCER, CONFIG)],
  ])('%s', (_, feature) => {
    const Tally = signalStore(root, feature, withStoreMirror('tally'));
    const app = startApp(provideStore(), provideStoreEventsBridge());
    openRoute(
      { provide: CONFIG, useValue: config },
      provideBridgeLinks([raisedEvent], withEagerStores(Tally)),
    );

    app.store.dispatch(raised({ by: 1 }));

    expect(rootState()).toEqual({ tally: { total: 8 } });
  });

  it('a map of reducers', () => {
    const Both = signalStore(
      root,
      withClassicReducer({ left: tallyReducer, right: (): number => 1 }),
    );
    startApp(provideStore(), bridgeFor(Both)).store.dispatch(raised({ by: 2 }));
    expect(getState(TestBed.inject(Both))).toEqual({ left: { total: 2 }, right: 1 });
  });

  const loadAndSave: MetaReducer = (reducer) => (state, action) => {
    const next = reducer(state ?? JSON.parse(`${localStorage.getItem('tally')}`), action);
    localStorage.setItem('tally', JSON.stringify({ total: next.total }));
    return next;
  };
  const saving = withClassicReducer(tallyReducer, { metaReducers: [loadAndSave] });
  const ownKey = withState({ isOpen: false });
  const opening = withHooks({ onInit: (store) => patchState(store, { isOpen: true }) });

  it.each([
    ['before', signalStore(root, ownKey, saving, withStoreMirror('tally')), false],
    ['after', signalStore(root, saving, ownKey, withStoreMirror('tally')), false],
    ['set by a hook', signalStore(root, saving, ownKey, withStoreMirror('tally'), opening), true],
    ['and no mirror', signalStore(root, saving, ownKey), false],
  ])(
    'a meta-reducer that loads saved state, in a store with a key of its own %s',
    (_, Tally, isOpen) => {
      localStorage.setItem('tally', '{"total":5}');
      startApp(provideStore(), bridgeFor(Tally)).store.dispatch(raised({ by: 1 }));

      expect(getState(TestBed.inject(Tally))).toEqual({ total: 6, isOpen });
      expect(localStorage.getItem('tally')).toBe('{"total":6}');
    },
  );

  it('meta-reducers, with a history for each instance', () => {
    const Tally = signalStore(withClassicReducer(tallyReducer, { metaReducers: [undo] }));
    const app = startApp(provideStore(), provideStoreEventsBridge([raisedEvent]));
    const tallies = [openRoute(Tally).get(Tally), openRoute(Tally).get(Tally)];

    for (const action of [raised({ by: 1 }), raised({ by: 10 }), { type: 'undo' }]) {
      app.store.dispatch(action);
    }

    expect(tallies.map((tally) => tally.total())).toEqual([1, 1]);
  });
});

describe('a store that was written for the read-only mirror', () => {
  it('still works with its reducer wrapped in the root meta-reducer', () => {
    const Tally = signalStore(
      root,
      withClassicReducer<{ total: number }>(reset(tallyReducer)),
      withStoreMirror('tally'),
    );
    const app = startApp(withMeta(reset), bridgeFor(Tally));
    [raised({ by: 1 }), logOut, raised({ by: 2 })].forEach((action) => app.store.dispatch(action));
    expect(rootState()).toEqual({ tally: { total: 2 } });
  });

  it('still loads saved state itself, and its reducer sees an optional key of that', () => {
    type Cart = { total: number; coupon?: string };
    const reducer = (state: Cart = { total: 0 }, { type }: Action): Cart =>
      type === 'add'
        ? { ...state, total: state.coupon ? 5 : 10 }
        : type === logOut.type
          ? { total: 0 }
          : state;
    const Cart = signalStore(
      root,
      withState<Cart>(() => ({ total: 1, coupon: 'half' })),
      withClassicReducer(reducer),
      withStoreMirror('cart'),
    );
    const app = startApp(provideStore(), bridgeFor(Cart));

    app.store.dispatch({ type: 'add' });
    expect(rootState().cart).toStrictEqual({ total: 5, coupon: 'half' });
    app.store.dispatch(logOut);
    expect(rootState().cart).toStrictEqual({ total: 0 });
  });
});

it('dev mode warns when a meta-reducer passes on an action that a native case handles', () => {
  const warn = spyOnWarnings();
  const [, [, Tally]] = movedTallies;
  const app = startApp(
    withMeta(
      (reducer) => (state, action) =>
        reducer(state, action.type === 'bulk' ? raised({ by: 1 }) : action),
    ),
    bridgeFor(Tally),
  );

  app.store.dispatch({ type: 'bulk' });

  expect(warn.mock.calls).toEqual([[expect.stringContaining('[Tally] raised')]]);
});

it('dev mode warns when DevTools imports an action that a native case handles, and only then', () => {
  const warn = spyOnWarnings();
  const [, [, Tally]] = movedTallies;
  const app = startApp(provideStore(), provideStoreDevtools(), bridgeFor(Tally));
  TestBed.inject(State);
  [1, 2, 3].forEach((by) => app.store.dispatch(raised({ by })));
  openRoute(provideState('lazy', () => 0));
  const devtools = TestBed.inject(StoreDevtools);
  devtools.toggleAction(2);
  expect(warn).not.toHaveBeenCalled();

  devtools.liftedState
    .pipe(take(1))
    .subscribe((lifted) => devtools.importState(JSON.parse(JSON.stringify(lifted))));

  expect(warn.mock.calls).toEqual([
    [expect.stringContaining('DevTools imported "[Tally] raised"')],
  ]);
});

describe('an event that is nested behind a queued reset', () => {
  function run(Tally: Type<object>) {
    const warn = spyOnWarnings();
    const app = startApp(withMeta(reset), bridgeFor(Tally));
    app.store.dispatch(raised({ by: 1 }));
    queueScheduler.schedule(() => {
      app.store.dispatch(logOut);
      app.dispatcher.dispatch(raisedEvent({ by: 10 }));
    });
    return warn.mock.calls.flat();
  }

  it.each(movedTallies)('is reduced again by a %s store', (_, Tally) => {
    expect(run(Tally)).toEqual([]);
    expect(TestBed.inject(Tally).total()).toBe(10);
    expect(rootState()).toEqual({ tally: { total: 10 } });
  });

  it('is reduced again by a case that had changed nothing', () => {
    run(
      signalStore(
        root,
        withState({ isRaised: false }),
        withReducer(on(raisedEvent, () => ({ isRaised: true }))),
        withStoreMirror('flag'),
      ),
    );
    expect(rootState()).toEqual({ flag: { isRaised: true } });
  });

  it('is warned of where a case after the mirror has built on the old value', () => {
    const Native = signalStore(
      root,
      withState({ total: 0 }),
      withStoreMirror('tally'),
      withReducer(on(raisedEvent, ({ payload }, { total }) => ({ total: total + payload.by }))),
    );
    expect(run(Native)).toEqual([
      expect.stringContaining('set "tally.total" for the nested event'),
    ]);
  });
});
