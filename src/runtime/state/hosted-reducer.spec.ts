import { TestBed } from '@angular/core/testing';
import { getState, signalStore, withState } from '@ngrx/signals';
import { type Action, type MetaReducer, provideStore, UPDATE } from '@ngrx/store';
import {
  provideStoreEventsBridge,
  withClassicReducer,
  withEagerStores,
  withStoreMirror,
} from 'ngrx-store-events-bridge';
import { openRoute, rootState, startApp } from '../../test-support/start-app';
import { raised, raisedEvent, tallyReducer } from '../../test-support/tally';

const root = { providedIn: 'root' } as const;
const meddle: MetaReducer = (reducer) => (state, action) => {
  if (action.type === 'blocked') return state;
  return reducer(action.type === 'logout' ? undefined : state, action);
};

function start(store: Parameters<typeof withEagerStores>[0]) {
  return startApp(
    provideStore({}, { metaReducers: [meddle] }),
    provideStoreEventsBridge([raisedEvent], withEagerStores(store)),
  ).store;
}

let calls: string[];
beforeEach(() => (calls = []));
const counted: typeof tallyReducer = (state, action) => {
  if (!action.type.startsWith('@ngrx')) calls.push(action.type);
  return tallyReducer(state, action);
};

it('a mirrored reducer runs once for a reset, and not at all for a blocked action', () => {
  const store = start(signalStore(root, withClassicReducer(counted), withStoreMirror('tally')));
  [raised({ by: 1 }), { type: 'blocked' }, { type: 'logout' }].forEach((one) =>
    store.dispatch(one),
  );
  expect(calls).toEqual([raised.type, 'logout']);
});

it('a reducer stops with its store, and the others go on', () => {
  const Lasting = signalStore(root, withClassicReducer(tallyReducer), withStoreMirror('lasting'));
  const Passing = signalStore(withClassicReducer(counted), withStoreMirror('passing'));
  const store = start(Lasting);
  const route = openRoute(Passing);
  route.get(Passing);
  route.destroy();

  store.dispatch(raised({ by: 1 }));
  expect([calls, rootState()]).toEqual([[], { lasting: { total: 1 } }]);
  store.dispatch({ type: 'logout' });
  expect(TestBed.inject(Lasting).total()).toBe(0);
});

it('a reset restores a key that a later feature has added', () => {
  const Tally = signalStore(
    root,
    withClassicReducer(tallyReducer),
    withState({ isOpen: false }),
    withStoreMirror('tally'),
  );
  start(Tally).dispatch({ type: 'logout' });
  expect(getState(TestBed.inject(Tally))).toEqual({ total: 0, isOpen: false });
});

it("a reducer may drop another feature's key only once it has set that key itself", () => {
  type State = { total: number; error?: string };
  const reducer = (state: State = { total: 0 }, { type }: Action): State => {
    if (type === 'fail') return { ...state, error: 'failed' };
    return type === 'replace' ? { total: 1 } : { ...state };
  };
  const Tally = signalStore(root, withState({ error: 'none' }), withClassicReducer(reducer));
  const store = start(Tally);

  ['other', 'replace'].forEach((type) => store.dispatch({ type }));
  expect(TestBed.inject(Tally).error()).toBe('none');
  ['fail', 'replace'].forEach((type) => store.dispatch({ type }));
  expect(TestBed.inject(Tally).error()).toBeUndefined();
});

it("a feature's meta-reducer that returns undefined leaves the initial state", () => {
  const clear: MetaReducer = (reducer) => (state, action) =>
    action.type === 'clear' ? undefined : reducer(state, action);
  const Tally = signalStore(root, withClassicReducer(tallyReducer, { metaReducers: [clear] }));
  const store = start(Tally);

  [raised({ by: 1 }), { type: 'clear' }].forEach((one) => store.dispatch(one));

  expect(TestBed.inject(Tally).total()).toBe(0);
});

describe("a feature's meta-reducers in a store with no mirror", () => {
  const load: MetaReducer = (reducer) => (state, action) =>
    reducer(action.type === UPDATE ? { total: 5 } : state, action);
  const createTally = () =>
    signalStore(root, withClassicReducer(tallyReducer, { metaReducers: [load] }));

  it('start with an eager store', () => {
    const Tally = createTally();
    start(Tally);
    expect(TestBed.inject(Tally).total()).toBe(5);
  });

  it('start with a store that is created later', () => {
    startApp(provideStore(), provideStoreEventsBridge());
    expect(TestBed.inject(createTally()).total()).toBe(5);
  });
});
