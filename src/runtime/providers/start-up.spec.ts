import { inject, provideEnvironmentInitializer } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { provideEntityData } from '@ngrx/data';
import { ofType, ROOT_EFFECTS_INIT } from '@ngrx/effects';
import { getState, patchState, signalStore, withHooks } from '@ngrx/signals';
import { Dispatcher, event, Events } from '@ngrx/signals/events';
import {
  type Action,
  createAction,
  createFeatureSelector,
  INIT,
  type MetaReducer,
  provideState,
  provideStore,
  select,
  Store,
  UPDATE,
} from '@ngrx/store';
import {
  bridgeActions,
  provideBridgeLinks,
  provideStoreEventsBridge,
  withClassicReducer,
  withEagerStores,
  withInitialStateFrom,
  withStoreMirror,
} from 'ngrx-store-events-bridge';
import { localStorageSync } from 'ngrx-store-localstorage';
import { ignoreElements, map, queueScheduler, switchMap, take, tap } from 'rxjs';
import { withEventHandlers } from '../../test-support/ngrx-versions';
import {
  openRoute,
  provideEffect,
  provideListener,
  rootState,
  spyOnWarnings,
  startApp,
} from '../../test-support/start-app';
import {
  createHostedTally,
  movedTallies,
  raised,
  raisedEvent,
  tallyReducer,
} from '../../test-support/tally';

const root = { providedIn: 'root' } as const;
const RaisesAtStart = signalStore(
  root,
  withHooks({ onInit: () => inject(Dispatcher).dispatch(raisedEvent({ by: 1 })) }),
);

type Selector = (state: object) => unknown;

describe.each([
  ['select', (store: Store, selector: Selector) => store.select(selector)],
  ['pipe(select)', (store: Store, selector: Selector) => store.pipe(select(selector), take(1))],
])('a handler that calls %s as it starts', (_, read) => {
  const selecting = (selector: (state: never) => unknown, seen: unknown[]) =>
    signalStore(
      root,
      withEventHandlers(() => ({
        select: read(inject(Store), selector as Selector).pipe(
          tap((value) => seen.push(value)),
          ignoreElements(),
        ),
      })),
    );

  it('finds the mirror of a store that is listed later', () => {
    const seen: unknown[] = [];
    const warn = spyOnWarnings();
    const selectTally = createFeatureSelector<{ total: number }>('tally');
    const Early = selecting((state) => selectTally(state).total, seen);
    startApp(
      provideStore(),
      provideStoreEventsBridge([], withEagerStores(Early)),
      provideBridgeLinks([], withEagerStores(createHostedTally())),
    );
    expect(seen).toEqual([0]);
    expect(warn).not.toHaveBeenCalled();
  });

  it('gets undefined once start-up has ended, if nothing adds the slice', () => {
    const seen: unknown[] = [];
    const Early = selecting((state: { missing?: object }) => state.missing, seen);
    startApp(provideStore(), provideStoreEventsBridge([], withEagerStores(Early)));
    expect(seen).toEqual([undefined]);
  });

  it("has an earlier store's mirror at once", () => {
    const seen: unknown[] = [];
    const Reader = selecting((state: { tally: object }) => state.tally, seen);
    const Last = signalStore(root, withHooks({ onInit: () => seen.push('last') }));
    startApp(
      provideStore(),
      provideStoreEventsBridge([], withEagerStores(createHostedTally(), Reader, Last)),
    );
    expect(seen).toEqual([{ total: 0 }, 'last']);
  });

  it('finds the slice of @ngrx/data', () => {
    const seen: unknown[] = [];
    const Early = selecting(
      (state: { entityCache: object }) => Object.keys(state.entityCache),
      seen,
    );
    startApp(
      provideStore(),
      provideStoreEventsBridge([], withEagerStores(Early)),
      provideEntityData({ entityMetadata: { Hero: {} } }),
    );
    expect(seen).toEqual([[]]);
  });
});

it('a store that pipes the Store as it starts reads it at once, and each operator runs once', () => {
  const seen: unknown[] = [];
  const Early = signalStore(
    root,
    withHooks({
      onInit() {
        inject(Store)
          .pipe(select('classic'), take(1))
          .subscribe((slice) => seen.push(slice));
        inject(Store)
          .pipe(
            tap(() => seen.push('tap')),
            take(1),
          )
          .subscribe();
        seen.push('end');
      },
    }),
  );
  startApp(
    provideStore({ classic: tallyReducer }),
    provideStoreEventsBridge([], withEagerStores(Early)),
  );
  expect(seen).toEqual([{ total: 0 }, 'tap', 'end']);
});

it('a route whose eager store throws leaves the effects running', () => {
  const Throws = signalStore(root, withHooks({ onInit: () => JSON.parse('{') }));
  const app = startApp(provideStore(), provideStoreEventsBridge([raisedEvent]));

  expect(() => openRoute(provideBridgeLinks([], withEagerStores(RaisesAtStart, Throws)))).toThrow(
    SyntaxError,
  );
  app.store.dispatch(raised({ by: 2 }));

  expect(app.actions).toEqual([raised({ by: 1 }), raised({ by: 2 })]);
});

it('a slice of provideStore that has moved gets its defaults under a partly saved value', () => {
  const reducer = (state = { view: { zoom: 1, theme: 'light' }, tags: ['default'], page: 1 }) =>
    state;
  const View = signalStore(root, withClassicReducer(reducer), withStoreMirror('view'));
  const storage = { getItem: () => '{"view":{"theme":"dark"},"tags":[]}', setItem() {} };
  const metaReducers = () => [
    localStorageSync({ keys: ['view'], rehydrate: true, storage: storage as never }),
  ];
  const expected = { view: { view: { zoom: 1, theme: 'dark' }, tags: [], page: 1 } };

  startApp(provideStore({ view: reducer }, { metaReducers: metaReducers() }));
  expect(rootState()).toEqual(expected);
  startApp(
    provideStore({}, { metaReducers: metaReducers() }),
    provideStoreEventsBridge([], withEagerStores(View)),
  );
  expect(rootState()).toEqual(expected);
});

describe('what a store dispatches as it starts', () => {
  it('reaches a slice that an initializer adds, once', () => {
    const app = startApp(
      provideStore(),
      provideStoreEventsBridge([raisedEvent], withEagerStores(RaisesAtStart)),
      provideEnvironmentInitializer(() => inject(Store).addReducer('late', tallyReducer)),
    );
    app.store.dispatch(raised({ by: 10 }));
    expect(rootState()).toEqual({ late: { total: 11 } });
  });

  it('does not reach what subscribes in answer to a later action', () => {
    const seen: unknown[] = [];
    startApp(
      provideStore(),
      provideStoreEventsBridge([raisedEvent], withEagerStores(RaisesAtStart)),
      provideListener((actions$) =>
        actions$.pipe(
          ofType(ROOT_EFFECTS_INIT),
          switchMap(() => actions$.pipe(ofType(raised))),
          tap((action) => seen.push(action)),
        ),
      ),
    ).store.dispatch(raised({ by: 2 }));
    expect(seen).toEqual([raised({ by: 2 })]);
  });

  it('reaches every effect once, though an earlier effect dispatches a linked action', () => {
    const checked = createAction('[Auth] checked');
    const seen: string[] = [];
    const listen = (name: string) =>
      provideListener((actions$) =>
        actions$.pipe(
          ofType(raised),
          tap(() => seen.push(name)),
        ),
      );
    startApp(
      provideStore(),
      listen('first'),
      provideEffect((actions$) => actions$.pipe(ofType(ROOT_EFFECTS_INIT), map(checked))),
      listen('last'),
      provideStoreEventsBridge(
        [raisedEvent, bridgeActions(checked)],
        withEagerStores(RaisesAtStart),
      ),
    );
    expect(seen).toEqual(['first', 'last']);
  });

  it.each(movedTallies)(
    'reaches a classic slice, and a %s store that is listed later',
    (_, Tally) => {
      startApp(
        provideStore(),
        provideStoreEventsBridge([raisedEvent], withEagerStores(RaisesAtStart, Tally)),
        provideState('classic', tallyReducer),
      );
      expect(rootState()).toEqual({ classic: { total: 1 }, tally: { total: 1 } });
    },
  );
});

describe('beside an eager store, a classic feature slice', () => {
  const saved = { classic: { total: 7 } };
  const hydrateOn =
    (...types: string[]): MetaReducer =>
    (reducer) =>
    (state, action) =>
      reducer(types.includes(action.type) ? { ...state, ...saved } : state, action);

  it.each([
    ['gets the same saved object when it is loaded again', [INIT, UPDATE], 7],
    ['does not get what NgRx would have dropped', [INIT], 0],
  ])('%s', (_, types, total) => {
    startApp(
      provideStore({ other: () => 0 }, { metaReducers: [hydrateOn(...types)] }),
      provideState('classic', tallyReducer),
      provideStoreEventsBridge([], withEagerStores(createHostedTally())),
    );
    expect(rootState().classic).toEqual({ total });
  });
});

describe('links beside withEagerStores', () => {
  const [, [, Tally]] = movedTallies;

  it('outlast the route when the store does', () => {
    const app = startApp(provideStore(), provideStoreEventsBridge());
    openRoute(provideBridgeLinks([raisedEvent], withEagerStores(Tally))).destroy();
    app.store.dispatch(raised({ by: 1 }));
    expect(rootState()).toEqual({ tally: { total: 1 } });
  });

  it("end with a store that is the route's own", () => {
    const app = startApp(provideStore(), provideStoreEventsBridge());
    openRoute(Tally, provideBridgeLinks([raisedEvent], withEagerStores(Tally))).destroy();
    app.store.dispatch(raised({ by: 1 }));
    expect(app.events).toEqual([]);
  });
});

describe('a store that is created while an action is still queued', () => {
  const opened = event('opened');
  const selectClassic = (state: { classic: { total: number } }) => state.classic;
  const FromSlice = signalStore(
    root,
    withClassicReducer(tallyReducer),
    withInitialStateFrom(selectClassic),
  );
  const CopyOfSlice = signalStore(root, withInitialStateFrom(selectClassic));

  it.each([
    ...movedTallies,
    ['hosted, with no mirror', signalStore(root, withClassicReducer(tallyReducer))] as const,
    ['hosted, withInitialStateFrom', FromSlice] as const,
    ['only withInitialStateFrom', CopyOfSlice] as const,
  ])('gets it once: %s', (_, Late) => {
    const Page = signalStore(
      root,
      withEventHandlers((_, dispatcher = inject(Dispatcher)) => ({
        open: inject(Events)
          .on(opened)
          .pipe(
            tap(() => {
              dispatcher.dispatch(raisedEvent({ by: 7 }));
              TestBed.inject<object>(Late);
            }),
            ignoreElements(),
          ),
      })),
    );
    const app = startApp(
      provideStore<object, Action>({ classic: tallyReducer }),
      provideStoreEventsBridge([raisedEvent], withEagerStores(Page)),
    );

    app.dispatcher.dispatch(opened());

    expect(getState(TestBed.inject(Late))).toEqual({ total: 7 });
    expect(app.actions).toEqual([raised({ by: 7 })]);
  });

  function startWith(createLate: () => void) {
    const seen: unknown[] = [];
    const app = startApp(
      provideStore(),
      provideStoreEventsBridge([raisedEvent]),
      provideListener((actions$) =>
        actions$.pipe(
          ofType(raised),
          tap(() => seen.push(rootState().tally)),
        ),
      ),
    );
    queueScheduler.schedule(createLate);
    return { ...app, seen };
  }

  it.each(movedTallies)('shows effects the %s slice after each of several', (_, Late) => {
    const { seen } = startWith(() => {
      [1, 2].forEach((by) => TestBed.inject(Dispatcher).dispatch(raisedEvent({ by })));
      TestBed.inject(Late);
    });
    expect(seen).toEqual([{ total: 1 }, { total: 3 }]);
  });

  it.each([
    ['with a mirror', withStoreMirror('tally'), { total: 1 }],
    ['without a mirror', withHooks({}), undefined],
  ])('reduces once what an earlier hook of its own dispatches, %s', (_, last, slice) => {
    const Late = signalStore(
      root,
      withHooks({ onInit: () => inject(Dispatcher).dispatch(raisedEvent({ by: 1 })) }),
      withClassicReducer(tallyReducer),
      last,
    );
    const { seen } = startWith(() => TestBed.inject(Late));
    expect([TestBed.inject(Late).total(), seen]).toEqual([1, [slice]]);
  });
});

it('a mirror that an initializer creates works while start-up actions are held', () => {
  const Starter = signalStore(
    { providedIn: 'root' },
    withHooks({ onInit: () => inject(Store).dispatch({ type: 'started' }) }),
  );
  const Tally = createHostedTally();
  const { errors } = startApp(
    provideStore(),
    provideStoreEventsBridge([], withEagerStores(Starter)),
    provideEnvironmentInitializer(() => inject(Tally)),
  );

  patchState(TestBed.inject(Tally), { total: 5 });

  expect(rootState()).toEqual({ tally: { total: 5 } });
  expect(errors).toEqual([]);
});
