// One store that stands for several slices.
import { TestBed } from '@angular/core/testing';
import { getState, patchState, signalStore, withState } from '@ngrx/signals';
import { on, withReducer } from '@ngrx/signals/events';
import { type Action, type MetaReducer, provideStore } from '@ngrx/store';
import {
  type ParityMismatch,
  provideParityCheck,
  provideStoreEventsBridge,
  withClassicReducer,
  withEagerStores,
  withStoreMirror,
} from 'ngrx-store-events-bridge';
import { queueScheduler } from 'rxjs';
import { rootState, spyOnWarnings, startApp } from '../../test-support/start-app';
import { raised, raisedEvent, tallyReducer } from '../../test-support/tally';

type Pair = { left: number; right: number };

const options = { providedIn: 'root', protectedState: false } as const;
const counter =
  (factor: number) =>
  (count = 0, action: { type: string; by?: number }) =>
    action.type === raised.type ? count + factor * Number(action.by) : count;
const reducers = { left: counter(1), right: counter(10) };

const forms = {
  hosted: [withClassicReducer(reducers)],
  'twice hosted': [
    withClassicReducer({ left: reducers.left }),
    withClassicReducer({ right: reducers.right }),
  ],
  native: [
    withState({ left: 0, right: 0 }),
    withReducer<Pair>(
      on(raisedEvent, ({ payload }, { left, right }) => ({
        left: left + payload.by,
        right: right + 10 * payload.by,
      })),
    ),
  ],
};

const project = (key: keyof Pair) => (state: object) => (state as Pair)[key];
const restore = (key: keyof Pair) => (slice: unknown) => ({ [key]: slice });
const readOnly = (key: keyof Pair) => withStoreMirror(key, project(key));
const twoWay = (key: keyof Pair) => withStoreMirror(key, project(key), restore(key));

const metaReducer: MetaReducer = (reducer) => (state, action) => {
  if (action.type === 'logout') return reducer(undefined, action);
  if (action.type === 'clear left') return reducer({ ...state, left: undefined }, action);
  const next = reducer(state, action);
  if (action.type === 'overwrite both') return { left: 7, right: 8 };
  return action.type === 'overwrite left' ? { ...next, left: 7 } : next;
};

describe.each(Object.entries(forms))('a %s store', (_, features) => {
  const createStore = (...mirrors: unknown[]) =>
    signalStore(options, ...([...features, ...mirrors] as [ReturnType<typeof withState<Pair>>]));

  function start(...mirrors: unknown[]) {
    const Pair = createStore(...mirrors);
    const app = startApp(
      provideStore({}, { metaReducers: [metaReducer] }),
      provideStoreEventsBridge([raisedEvent], withEagerStores(Pair)),
    );
    return { ...app, pair: TestBed.inject(Pair) };
  }

  it.each([
    ['read-only', readOnly],
    ['two-way', twoWay],
  ])('publishes a patch in each of two %s mirrors', (_, mirror) => {
    const { pair } = start(mirror('left'), mirror('right'));

    patchState(pair, { left: 1 });
    expect(rootState()).toEqual({ left: 1, right: 0 });
    patchState(pair, { right: 2 });
    expect(rootState()).toEqual({ left: 1, right: 2 });
  });

  it.each([
    ['logout', { left: 2, right: 20 }],
    ['clear left', { left: 2, right: 30 }],
    ['overwrite left', { left: 9, right: 30 }],
  ])('follows "%s" in each slice, with or without an event queued behind it', (type, expected) => {
    for (const run of [
      (work: () => void) => work(),
      queueScheduler.schedule.bind(queueScheduler),
    ]) {
      const { pair, store, dispatcher } = start(twoWay('left'), twoWay('right'));
      store.dispatch(raised({ by: 1 }));

      run(() => {
        store.dispatch({ type });
        dispatcher.dispatch(raisedEvent({ by: 1 }));
        dispatcher.dispatch(raisedEvent({ by: 1 }));
      });

      expect([rootState(), getState(pair)]).toEqual([expected, expected]);
    }
  });

  it('shows in a read-only mirror what a meta-reducer wrote through a two-way one', () => {
    const { store } = start(
      withStoreMirror('double', (state) => 2 * (state as Pair).left),
      twoWay('left'),
    );
    store.dispatch({ type: 'overwrite left' });
    expect(rootState()).toEqual({ double: 14, left: 7 });
  });

  it('names the mirror whose projection throws', () => {
    const { pair, errors } = start(
      withStoreMirror('faulty', (state) => (state as Pair).left && JSON.parse('{')),
      readOnly('right'),
    );
    patchState(pair, { left: 1 });
    expect(errors).toMatchObject([{ message: expect.stringContaining('("faulty") failed') }]);
  });

  it('shadows two slices through a reset, with no false alarm', () => {
    const Pair = createStore();
    const mismatches: ParityMismatch[] = [];
    const { store } = startApp(
      provideStore(reducers, { metaReducers: [metaReducer] }),
      provideStoreEventsBridge([raisedEvent], withEagerStores(Pair)),
      (['left', 'right'] as const).map((name) =>
        provideParityCheck({
          name,
          selector: project(name),
          store: Pair,
          project: project(name),
          restore: restore(name),
          onMismatch: (mismatch) => mismatches.push(mismatch),
        }),
      ),
    );

    [raised({ by: 1 }), { type: 'logout' }, raised({ by: 2 })].forEach((one) =>
      store.dispatch(one),
    );
    expect(getState(TestBed.inject(Pair))).toEqual({ left: 2, right: 20 });
    store.dispatch({ type: 'overwrite both' });
    store.dispatch(raised({ by: 1 }));

    expect(mismatches).toEqual([]);
    expect(getState(TestBed.inject(Pair))).toEqual({ left: 8, right: 18 });
  });
});

describe('two reducers in one store', () => {
  type Draft = { text: string; error?: string };
  const draftReducer = (state: Draft = { text: '' }, { type }: Action): Draft => {
    if (type === 'fail') return { ...state, error: 'failed' };
    return type === 'replace' ? { text: 'new' } : state;
  };

  function start(tally = withClassicReducer(tallyReducer)) {
    spyOnWarnings();
    const Both = signalStore(
      options,
      tally,
      withClassicReducer(draftReducer),
      withStoreMirror('both'),
    );
    return startApp(
      provideStore({}, { metaReducers: [metaReducer] }),
      provideStoreEventsBridge([], withEagerStores(Both)),
    );
  }

  it("replace only their own keys, and leave the other's optional ones", () => {
    const { store } = start();

    store.dispatch({ type: 'fail' });
    store.dispatch(raised({ by: 1 }));
    expect(rootState().both).toStrictEqual({ total: 1, text: '', error: 'failed' });
    store.dispatch({ type: 'replace' });
    expect(rootState().both).toStrictEqual({ total: 1, text: 'new' });
    store.dispatch({ type: 'logout' });
    expect(rootState().both).toStrictEqual({ total: 0, text: '' });
  });

  it('keep the slice for an action that neither handles', () => {
    const { store } = start();
    const before = rootState().both;
    store.dispatch({ type: 'other' });
    expect(rootState().both).toBe(before);
  });

  it('start their meta-reducers from undefined', () => {
    const load: MetaReducer = (reducer) => (state, action) =>
      reducer(state ?? { total: 5 }, action);
    start(withClassicReducer(tallyReducer, { metaReducers: [load] }));
    expect(rootState().both).toStrictEqual({ total: 5, text: '' });
  });
});
