import type { Type } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import {
  patchState,
  signalStore,
  withHooks,
  withLinkedState,
  withMethods,
  withState,
} from '@ngrx/signals';
import {
  type Action,
  META_REDUCERS,
  type MetaReducer,
  provideState,
  provideStore,
} from '@ngrx/store';
import { produce } from 'immer';
import {
  type ParityMismatch,
  provideBridgeLinks,
  provideParityCheck,
  provideStoreEventsBridge,
  withClassicReducer,
  withEagerStores,
  withStoreSelectors,
} from 'ngrx-store-events-bridge';
import { inProduction, openRoute, rootState, startApp } from '../../../test-support/start-app';
import { raised, raisedEvent, reset, tallyReducer } from '../../../test-support/tally';

const root = { providedIn: 'root' } as const;
const selector = ({ slice }: { slice: object }) => slice;
let mismatches: ParityMismatch[];
beforeEach(() => (mismatches = []));

const provideShadow = (store: Type<object>, config: object = {}) => [
  provideBridgeLinks([raisedEvent], withEagerStores(store)),
  provideParityCheck({
    name: 'slice',
    selector,
    store: store as Type<never>,
    onMismatch: (mismatch) => mismatches.push(mismatch),
    ...config,
  }),
];

describe('a shadow leaves the live slice alone', () => {
  it.each([
    ['with the check on', (test: () => void) => test(), {}],
    ['with the check off', inProduction, { onMismatch: undefined }],
  ])('when its reducer mutates the state and the action, %s', (_, run, config) =>
    run(() => {
      const initial = { lists: [] as number[][] };
      function reducer(state = initial, action: Action & { list?: number[] }) {
        if (!action.list) return state;
        action.list.push(0);
        state.lists.push(action.list);
        return { ...state };
      }
      const runtimeChecks = { strictStateImmutability: false, strictActionImmutability: false };
      const app = startApp(
        provideStore({ slice: reducer }, { runtimeChecks }),
        provideStoreEventsBridge(),
        provideShadow(signalStore(root, withClassicReducer(reducer)), config),
      );

      app.store.dispatch({ type: 'add', list: [1] });

      expect(rootState().slice).toEqual({ lists: [[1, 0]] });
      expect(mismatches).toEqual([]);
    }),
  );

  it.each([
    ['an object that is frozen only on top', (list: number[]) => Object.freeze({ list })],
    [
      'an object with no prototype',
      (list: number[]) => Object.assign(Object.create(null), { list }),
    ],
    ['a dictionary with the key "constructor"', (list: number[]) => ({ constructor: 1, list })],
  ])('when its reducer mutates a list in %s', (_, wrap) => {
    const initial = { box: wrap([]) };
    function reducer(state = initial, { type }: Action) {
      if (type === 'add') state.box.list.push(1);
      return type === 'add' ? { ...state } : state;
    }
    startApp(
      provideStore({ slice: reducer }, { runtimeChecks: { strictStateImmutability: false } }),
      provideStoreEventsBridge(),
      provideShadow(signalStore(root, withClassicReducer(reducer))),
    ).store.dispatch({ type: 'add' });

    expect(rootState().slice.box.list).toEqual([1]);
    expect(mismatches).toEqual([]);
  });

  it('but shares what is frozen throughout, which its reducer may compare by reference', () => {
    const guest = Object.freeze({ roles: Object.freeze([]) });
    const reducer = (state = { user: guest, isGuest: false }, { type }: Action) =>
      type === 'check' ? { ...state, isGuest: state.user === guest } : state;
    const Shadow = signalStore(root, withClassicReducer(reducer));
    startApp(
      provideStore({ slice: reducer }),
      provideStoreEventsBridge(),
      provideShadow(Shadow),
    ).store.dispatch({ type: 'check' });

    expect(TestBed.inject(Shadow).isGuest()).toBe(true);
  });

  it('when its linked state throws', () => {
    const Throws = signalStore(
      root,
      withStoreSelectors({ slice: (state: { slice: { total: number } }) => state.slice }),
      withLinkedState(({ slice }) => ({
        total: () => (slice().total === 1 ? JSON.parse('{') : 0),
      })),
    );
    const app = startApp(
      provideStore({ slice: tallyReducer }),
      provideStoreEventsBridge(),
      provideShadow(Throws, { ignore: ['total'] }),
    );

    [1, 2, 3].forEach((by) => app.store.dispatch(raised({ by })));

    expect(rootState().slice).toEqual({ total: 6 });
    expect(app.errors).toHaveLength(1);
  });

  it.each(['root', 'route'])('when it throws as it is created, provided in the %s', (place) => {
    const Throws = signalStore(root, withHooks({ onInit: () => JSON.parse('{') }));
    const app = startApp(provideStore(), provideStoreEventsBridge());
    openRoute(
      place === 'route' ? Throws : [],
      provideState('slice', tallyReducer),
      provideShadow(Throws),
    );

    app.store.dispatch(raised({ by: 1 }));

    expect(rootState().slice).toEqual({ total: 1 });
    expect(app.errors).toMatchObject([
      { message: expect.stringContaining('parity check "slice"') },
    ]);
  });
});

describe('a root meta-reducer', () => {
  it.each([
    ['follows with restore', { restore: ({ total }: { total: number }) => ({ total }) }, 2],
    ['is left behind without', {}, 3],
  ])('raises no false alarm for a projected shadow, which %s', (_, config, total) => {
    const Shadow = signalStore(root, withClassicReducer(tallyReducer));
    const app = startApp(
      provideStore({ slice: tallyReducer }, { metaReducers: [reset] }),
      provideStoreEventsBridge(),
      provideShadow(Shadow, { project: (state: object) => state, ...config }),
    );

    [raised({ by: 1 }), { type: 'logout' }, raised({ by: 2 })].forEach((action) =>
      app.store.dispatch(action),
    );

    expect(mismatches).toEqual([]);
    expect(TestBed.inject(Shadow).total()).toBe(total);
  });

  it('raises no false alarm for a shadow with no restore when it blocks an action, and the check resumes', () => {
    const block: MetaReducer = (reducer) => (state, action) =>
      (action as { by?: number }).by === 1 ? state : reducer(state, action);
    const Shadow = signalStore(
      root,
      withClassicReducer(tallyReducer),
      withMethods((store) => ({ set: (total: number) => patchState(store, { total }) })),
    );
    const { store } = startApp(
      provideStore({ slice: tallyReducer }, { metaReducers: [block] }),
      provideStoreEventsBridge(),
      provideShadow(Shadow, { project: (state: object) => state }),
    );

    [1, 2].forEach((by) => store.dispatch(raised({ by })));
    expect(mismatches).toEqual([]);

    for (const total of [2, 9]) {
      TestBed.inject(Shadow).set(total);
      store.dispatch({ type: 'other' });
    }
    expect(mismatches).toMatchObject([{ differences: [{ classic: 2, store: 9 }] }]);
  });

  it.each([
    ['raises no false alarm', withClassicReducer(tallyReducer), []],
    ['hides no mismatch', withState({ total: 0 }), [{ differences: [{ classic: 1, store: 0 }] }]],
  ])("%s when it passes on immer's drafts, and the Store lives on", (_, feature, expected) => {
    const drafts: MetaReducer = (reducer) => (state, action) =>
      produce(state, (draft: unknown) => reducer(draft, action));
    const app = startApp(
      provideStore({ slice: tallyReducer }, { metaReducers: [drafts] }),
      provideStoreEventsBridge(),
      provideShadow(signalStore(root, feature)),
    );

    [{ type: 'other' }, raised({ by: 1 }), { type: 'other' }].forEach((one) =>
      app.store.dispatch(one),
    );

    expect([rootState().slice, app.errors]).toEqual([{ total: 1 }, []]);
    expect(mismatches).toMatchObject(expected);
  });

  it('hides no mismatch when it copies the state and the action', () => {
    const copy: MetaReducer = (reducer) => (state, action) =>
      reducer(state && JSON.parse(JSON.stringify(state)), { ...action });
    const app = startApp(
      provideStore({ slice: tallyReducer }),
      { provide: META_REDUCERS, multi: true, useValue: copy },
      provideStoreEventsBridge(),
      provideShadow(signalStore(root, withState({ total: 0 }))),
    );

    app.store.dispatch(raised({ by: 1 }));

    expect(mismatches).toMatchObject([{ differences: [{ path: 'total', classic: 1, store: 0 }] }]);
  });
});
