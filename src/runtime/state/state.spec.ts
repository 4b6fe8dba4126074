import { inject, signal, type Type } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { ofType } from '@ngrx/effects';
import { createEntityAdapter } from '@ngrx/entity';
import {
  getState,
  patchState,
  signalStore,
  withComputed,
  withLinkedState,
  withMethods,
  withState,
} from '@ngrx/signals';
import { addEntity, withEntities } from '@ngrx/signals/entities';
import { Dispatcher, event, on, withReducer } from '@ngrx/signals/events';
import { rxMethod } from '@ngrx/signals/rxjs-interop';
import {
  type Action,
  combineReducers,
  createFeatureSelector,
  createReducer,
  createSelector,
  META_REDUCERS,
  type MetaReducer,
  on as onAction,
  provideState,
  provideStore,
  Store,
} from '@ngrx/store';
import { provideStoreDevtools, StoreDevtools } from '@ngrx/store-devtools';
import { provideMockStore } from '@ngrx/store/testing';
import {
  provideStoreEventsBridge,
  withClassicReducer,
  withEagerStores,
  withInitialStateFrom,
  withStoreMirror,
  withStoreSelectors,
} from 'ngrx-store-events-bridge';
import { ignoreElements, tap } from 'rxjs';
import {
  AuthActions,
  authEvents,
  cartEvents,
  cartReducer,
  shopLinks,
} from '../../test-support/shop';
import {
  openRoute,
  provideEffect,
  type Providers,
  rootState,
  spyOnWarnings,
  startApp,
} from '../../test-support/start-app';

const selectCart = createFeatureSelector<{ items: string[] }>('cart');
const add = cartEvents.itemAdded;

function start<T extends object>(store: Type<T>, ...classic: Providers) {
  const app = startApp(
    store,
    classic.length ? classic : provideStore(),
    provideStoreEventsBridge(shopLinks, withEagerStores(store)),
  );
  return { ...app, signalStore: TestBed.inject(store) };
}
const onGo = (run: (store: Store, dispatcher: Dispatcher) => void) =>
  provideEffect((actions$, store = inject(Store), dispatcher = inject(Dispatcher)) =>
    actions$.pipe(
      ofType('go'),
      tap(() => run(store, dispatcher)),
      ignoreElements(),
    ),
  );

describe('withStoreSelectors', () => {
  it('follows the Store, and feeds withComputed', () => {
    const app = start(
      signalStore(
        withStoreSelectors({ cart: selectCart }),
        withComputed(({ cart }) => ({ count: () => cart().items.length })),
      ),
      provideStore({ cart: cartReducer }),
    );
    app.store.dispatch(add('tea'));
    expect(app.signalStore.count()).toBe(1);
  });

  it('names a selector that is undefined', () => {
    expect(() => withStoreSelectors({ cart: undefined as never })).toThrow(
      /"cart".*circular import/,
    );
  });
});

describe('withInitialStateFrom', () => {
  const reduceAdds = withReducer<{ items: string[] }>(
    on(add, ({ payload }, { items }) => ({ items: [...items, payload] })),
  );

  it.each<[string, Type<{ items(): string[] }>]>([
    ['alone', signalStore(withInitialStateFrom(selectCart), reduceAdds)],
    [
      'after withState',
      signalStore(
        withState({ items: [] as string[] }),
        withInitialStateFrom(selectCart),
        reduceAdds,
      ),
    ],
    [
      'after withClassicReducer',
      signalStore(withClassicReducer(cartReducer), withInitialStateFrom(selectCart)),
    ],
    [
      'before withClassicReducer',
      signalStore(withInitialStateFrom(selectCart), withClassicReducer(cartReducer)),
    ],
  ])('starts a late store from the slice, %s', (_, Late) => {
    const warn = spyOnWarnings();
    const app = startApp(
      Late,
      provideStore({ cart: cartReducer }),
      provideStoreEventsBridge(shopLinks),
    );

    app.store.dispatch(add('tea'));
    const late = TestBed.inject(Late);
    app.store.dispatch(add('jam'));

    expect(late.items()).toEqual(['tea', 'jam']);
    expect(warn).not.toHaveBeenCalled();
  });

  it('says so when the slice is missing', () => {
    expect(() => start(signalStore(withInitialStateFrom(() => undefined as never)))).toThrow(
      'Provide the slice before',
    );
  });
});

describe('withClassicReducer', () => {
  it('hosts an entity adapter, on unlinked actions', () => {
    const adapter = createEntityAdapter<{ id: number }>();
    const reducer = (state = adapter.getInitialState(), action: Action & { id: number }) =>
      action.type === 'add' ? adapter.addOne({ id: action.id }, state) : state;
    const app = start(signalStore(withClassicReducer(reducer)));

    app.store.dispatch({ type: 'add', id: 7 });

    expect(getState(app.signalStore)).toEqual({ ids: [7], entities: { 7: { id: 7 } } });
    expect(app.events).toEqual([]);
  });

  it('shares its state with withReducer, in the order of dispatch', () => {
    const app = start(
      signalStore(
        withClassicReducer(cartReducer),
        withReducer(
          on(authEvents.loggedIn, ({ payload }, { items }) => ({
            items: [...items, payload.user],
          })),
        ),
      ),
      provideStore(),
      onGo((store, dispatcher) => {
        store.dispatch(add('1'));
        dispatcher.dispatch(authEvents.loggedIn({ user: '2' }));
        store.dispatch(add('3'));
      }),
    );

    app.store.dispatch({ type: 'go' });

    expect(app.signalStore.items()).toEqual(['1', '2', '3']);
  });

  it('clears a key that the reducer drops, and keeps one that it adds', () => {
    const warn = spyOnWarnings();
    type State = { early?: number; late?: number };
    const reducer = (state: State = { early: 1 }, { type }: Action): State =>
      type === 'next' ? { late: (state.late ?? 0) + 1 } : state;
    const app = start(
      signalStore(withState({ own: 0 }), withClassicReducer(reducer), withStoreMirror('slice')),
    );

    app.store.dispatch({ type: 'next' });
    app.store.dispatch({ type: 'next' });

    expect(getState(app.signalStore)).toStrictEqual({ own: 0, early: undefined, late: 2 });
    expect(rootState()).toStrictEqual({ slice: { own: 0, late: 2 } });
    expect(warn.mock.calls).toEqual([
      [expect.stringContaining('add "late: undefined" to the initial state')],
    ]);
  });

  it.each([[[1]], [0], [null]])('tells how to host the slice %j, and that works', (value) => {
    const reducer = () => value;
    expect(() => start(signalStore(withClassicReducer(reducer as never)))).toThrow(
      'combineReducers({ items: reducer })',
    );

    start(
      signalStore(
        withClassicReducer(combineReducers({ items: reducer })),
        withStoreMirror('items', ({ items }) => items),
      ),
    );
    expect(rootState()).toEqual({ items: value });
  });

  it('reports an error of the reducer, and carries on', () => {
    const app = start(
      signalStore(
        withClassicReducer(
          createReducer(
            { n: 0 },
            onAction(add, (_, { payload }) => ({ n: JSON.parse(payload) })),
          ),
        ),
      ),
    );

    app.store.dispatch(add('{'));
    app.store.dispatch(add('2'));

    expect(app.errors).toMatchObject([
      { message: expect.stringContaining('failed on "[Cart] itemAdded"') },
    ]);
    expect(app.signalStore.n()).toBe(2);
  });

  it('works beside provideMockStore', () => {
    const app = start(
      signalStore(withClassicReducer(cartReducer), withStoreMirror('cart')),
      provideMockStore(),
    );
    app.store.dispatch(add('tea'));
    expect(app.signalStore.items()).toEqual(['tea']);
  });
});

describe('withStoreMirror', () => {
  const bump = event('bump');
  const Counter = signalStore(
    { protectedState: false },
    withState({ n: 0, hidden: 0 }),
    withReducer(on(bump, add, (_, { n }) => ({ n: n + 1 }))),
    withMethods((store) => ({ set: rxMethod<number>(tap((n) => patchState(store, { n }))) })),
    withStoreMirror('counter', ({ n }) => ({ n })),
  );

  it('follows every kind of change, each in one emission', () => {
    const app = start(Counter, provideStore({ cart: cartReducer }));
    const seen: unknown[] = [];
    app.store.subscribe((state) => seen.push([state['counter'], selectCart(state).items.length]));

    app.store.dispatch(add('tea'));
    app.dispatcher.dispatch(add('jam'));
    app.dispatcher.dispatch(bump());
    app.signalStore.set(10);
    patchState(app.signalStore, { n: 11 });

    expect(seen).toEqual(
      [
        [0, 0],
        [1, 1],
        [2, 2],
        [3, 2],
        [10, 2],
        [11, 2],
      ].map(([n, items]) => [{ n }, items]),
    );
  });

  it('follows withEntities and withLinkedState', () => {
    const source = signal(1);
    const app = start(
      signalStore(
        { protectedState: false },
        withEntities<{ id: number }>(),
        withLinkedState(() => ({ linked: () => source() })),
        withStoreMirror('slice'),
      ),
    );

    patchState(app.signalStore, addEntity({ id: 7 }));
    source.set(2);
    TestBed.tick();

    expect(rootState()).toEqual({ slice: { ids: [7], entityMap: { 7: { id: 7 } }, linked: 2 } });
  });

  it('keeps its reference, so a memoised selector does not run again', () => {
    const app = start(Counter);
    const projector = jest.fn();
    app.store.select(createSelector(createFeatureSelector('counter'), projector)).subscribe();

    patchState(app.signalStore, { hidden: 1 });
    app.store.dispatch(AuthActions.loggedOut());

    expect(projector).toHaveBeenCalledTimes(1);
  });

  describe.each([
    ['without', []],
    ['with', [provideStoreDevtools()]],
  ])('%s DevTools', (_, devtools) => {
    it('removes its slice with the store, and can come back', () => {
      const warn = spyOnWarnings();
      const app = startApp(
        provideStore({ cart: cartReducer }),
        devtools,
        provideStoreEventsBridge(shopLinks),
      );

      for (let i = 0; i < 2; i++) {
        const route = openRoute(Counter);
        route.get(Counter).set(5);
        expect(rootState().counter).toEqual({ n: 5 });
        route.destroy();
        expect(Object.keys(rootState())).toEqual(['cart']);
      }
      expect(app.errors).toEqual([]);
      expect(warn).not.toHaveBeenCalled();
    });
  });

  it('keeps its history in DevTools, and catches up with what is typed there', () => {
    const warn = spyOnWarnings();
    const app = start(Counter, provideStore(), provideStoreDevtools());
    const devtools = TestBed.inject(StoreDevtools);

    app.store.dispatch(add('tea'));
    devtools.performAction(add('jam'));
    expect(rootState().counter).toEqual({ n: 2 });

    openRoute(provideState('lazy', () => 1));
    devtools.jumpToAction(2);
    expect(rootState().counter).toEqual({ n: 1 });

    devtools.toggleAction(2);
    devtools.commit();
    devtools.lockChanges(true);
    app.store.dispatch(add('egg'));
    devtools.lockChanges(false);
    app.store.dispatch({ type: 'any' });
    expect(rootState().counter).toEqual({ n: 3 });
    expect(warn).not.toHaveBeenCalled();
  });

  it('refuses a key that is taken', () => {
    expect(() => start(Counter, provideStore({ counter: () => 0 }))).toThrow(
      /"counter".*taken.*provideState/,
    );

    start(Counter);
    expect(() => openRoute(Counter).get(Counter)).toThrow('the key is taken');
  });

  it('reports a classic reducer that takes its key later', () => {
    spyOnWarnings();
    const app = start(Counter);
    openRoute(provideState('counter', () => 0));
    expect(app.errors).toMatchObject([{ message: expect.stringContaining('the key is taken') }]);
  });

  it('reports an error of project once, and keeps the Store alive', () => {
    const app = start(
      signalStore(
        withClassicReducer(cartReducer),
        withStoreMirror('cart', ({ items }) => JSON.parse(items.at(-1) ?? '0')),
      ),
    );

    app.store.dispatch(add('{'));
    app.store.dispatch({ type: 'other' });
    expect(rootState()).toEqual({ cart: 0 });
    app.store.dispatch(add('2'));

    expect(rootState()).toEqual({ cart: 2 });
    expect(app.errors).toHaveLength(1);
  });
});

describe('a root meta-reducer that meets a read-only mirror', () => {
  const logOut = AuthActions.loggedOut();
  const when =
    (
      change: (reducer: Parameters<MetaReducer>[0], state: object, action: Action) => unknown,
    ): MetaReducer =>
    (reducer) =>
    (state, action) =>
      action.type === logOut.type ? change(reducer, state, action) : reducer(state, action);
  const reset = when((reducer, _, action) => reducer(undefined, action));
  const stored = { cart: { items: ['stored'] } };
  const Cart = signalStore(
    withClassicReducer(cartReducer),
    withStoreMirror('cart', (state) => state),
  );

  function logOutOf(store: Type<object>, ...classic: Providers) {
    const warn = spyOnWarnings();
    const app = start(store, ...classic);
    for (const action of [add('secret'), logOut, { type: 'any' }, add('secret'), logOut])
      app.store.dispatch(action);
    return warn.mock.calls.flat();
  }

  describe.each([
    ['in the config', (meta: MetaReducer) => provideStore({}, { metaReducers: [meta] })],
    [
      'provided before the bridge',
      (meta: MetaReducer) => [
        { provide: META_REDUCERS, multi: true, useValue: meta },
        provideStore(),
      ],
    ],
  ])('%s', (_, provide) => {
    it.each([
      ['resets', reset, 'reset'],
      [
        'hydrates its input',
        when((reducer, state, action) => reducer({ ...state, ...stored }, action)),
        'change',
      ],
      ['replaces its output', when(() => stored), 'overwrite|change'],
      [
        'unpacks a bulk action',
        when((reducer, state) => reducer(state, cartEvents.emptied())),
        'pass ".Cart. emptied" to',
      ],
    ])('is warned of once when it %s', (_, meta, attempt) => {
      expect(logOutOf(Cart, provide(meta))).toEqual([
        expect.stringMatching(`tried to (${attempt}) the mirrored slice "cart"`),
      ]);
      expect(TestBed.inject(Cart).items()).toEqual(['secret', 'secret']);
    });
  });

  it('cannot write the slice', () => {
    logOutOf(Cart, provideStore({}, { metaReducers: [when(() => stored)] }));
    expect(rootState()).toEqual({ cart: { items: ['secret', 'secret'] } });
  });

  it('is warned of when it resets a store that started with the data', () => {
    const Hydrated = signalStore(
      withState({ token: 'secret' }),
      withStoreMirror('session', (state) => state),
    );
    expect(logOutOf(Hydrated, provideStore({}, { metaReducers: [reset] }))).toEqual([
      expect.stringContaining('on "[Auth] loggedOut", a root meta-reducer tried to reset'),
    ]);
  });

  it.each<[string, Type<object>]>([
    [
      'wraps its reducer',
      signalStore(
        withClassicReducer<{ items: string[] }>(reset(cartReducer)),
        withStoreMirror('cart', (state) => state),
      ),
    ],
    [
      'handles the event',
      signalStore(
        withClassicReducer(cartReducer),
        withReducer(on(authEvents.loggedOut, () => ({ items: [] }))),
        withStoreMirror('cart', (state) => state),
      ),
    ],
  ])('is not warned of once the store %s', (_, Fixed) => {
    expect(logOutOf(Fixed, provideStore({}, { metaReducers: [reset] }))).toEqual([]);
    expect(rootState()).toEqual({ cart: { items: [] } });
  });

  it('is not warned of when it only copies the state', () => {
    const copy = when((reducer, state, action) =>
      JSON.parse(JSON.stringify(reducer(JSON.parse(JSON.stringify(state)), action))),
    );
    expect(logOutOf(Cart, provideStore({}, { metaReducers: [copy] }))).toEqual([]);
  });
});
