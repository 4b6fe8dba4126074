// Changes that no action caused, as a method's, beside meta-reducers and DevTools.
import { TestBed } from '@angular/core/testing';
import { patchState, signalStore, withState } from '@ngrx/signals';
import { Dispatcher, on, withReducer } from '@ngrx/signals/events';
import { type Action, type MetaReducer, provideState, provideStore } from '@ngrx/store';
import { provideStoreDevtools, StoreDevtools } from '@ngrx/store-devtools';
import {
  provideStoreEventsBridge,
  withClassicReducer,
  withEagerStores,
  withStoreMirror,
} from 'ngrx-store-events-bridge';
import { queueScheduler } from 'rxjs';
import {
  collectUnhandledErrors,
  openRoute,
  type Providers,
  rootState,
  spyOnWarnings,
  startApp,
} from '../../test-support/start-app';
import { raised, raisedEvent, reset, tallyReducer } from '../../test-support/tally';

const SYNC = '@ngrx/store-events-bridge/mirror';
const options = { providedIn: 'root', protectedState: false } as const;
const initial = { total: 0, note: '' };
const native = () => [
  withState(initial),
  withReducer<typeof initial>(
    on(raisedEvent, ({ payload }, { total }) => ({ total: total + payload.by })),
  ),
];
const hosted = () => [
  withClassicReducer((state: typeof initial = initial, action: Action) =>
    action.type === raised.type ? { ...state, ...tallyReducer(state, action) } : state,
  ),
];

const block =
  (type: string): MetaReducer =>
  (reducer) =>
  (state, action) =>
    action.type === type ? state : reducer(state, action);

function start(features: unknown[], metaReducers: MetaReducer[], ...providers: Providers) {
  const Tally = signalStore(
    options,
    ...(features as [ReturnType<typeof withState<typeof initial>>]),
  );
  const app = startApp(
    provideStore({}, { metaReducers }),
    provideStoreEventsBridge([raisedEvent], withEagerStores(Tally)),
    providers,
  );
  const tally = TestBed.inject(Tally);
  const bothSides = () => [rootState().tally, { total: tally.total(), note: tally.note() }];
  return { ...app, tally, bothSides };
}

const twice = (slice: typeof initial) => [slice, slice];

describe.each([
  ['hosted', hosted],
  ['native', native],
])('a %s store', (_, form) => {
  const features = () => [...form(), withStoreMirror('tally')];

  it('keeps a patch that waits behind a reset', () => {
    const { store, tally, bothSides } = start(features(), [reset]);
    store.dispatch(raised({ by: 1 }));

    queueScheduler.schedule(() => {
      store.dispatch({ type: 'logout' });
      TestBed.inject(Dispatcher).dispatch(raisedEvent({ by: 2 }));
      patchState(tally, { note: 'kept' });
    });

    expect(bothSides()).toEqual(twice({ total: 2, note: 'kept' }));
  });

  it('keeps a patch that came just before a blocked action', () => {
    const { store, tally, bothSides } = start(features(), [block(raised.type)]);

    queueScheduler.schedule(() => {
      store.dispatch(raised({ by: 1 }));
      patchState(tally, { note: 'kept' });
    });

    expect(bothSides()).toEqual(twice({ total: 0, note: 'kept' }));
  });

  it('keeps a patch under a later event, though the action between them is blocked', () => {
    const { store, dispatcher, tally, bothSides } = start(features(), [block('blocked')]);

    queueScheduler.schedule(() => {
      store.dispatch({ type: 'blocked' });
      patchState(tally, { total: 5, note: 'kept' });
      dispatcher.dispatch(raisedEvent({ by: 2 }));
    });

    expect(bothSides()).toEqual(twice({ total: 7, note: 'kept' }));
  });

  it("takes a patch back if a meta-reducer blocks the mirror's action", () => {
    const { tally, bothSides, errors } = start(features(), [block(SYNC)]);
    patchState(tally, { note: 'refused' });
    expect([bothSides(), errors]).toEqual([twice(initial), []]);
  });

  it('keeps its changes when DevTools replays the history', () => {
    const { store, tally, bothSides } = start(features(), [], provideStoreDevtools());
    store.dispatch({ type: 'first' });
    patchState(tally, { note: 'kept' });
    store.dispatch(raised({ by: 2 }));

    // The ids before it are those of `init` and `update-reducers`.
    TestBed.inject(StoreDevtools).toggleAction(2);
    expect(bothSides()).toEqual(twice({ total: 2, note: 'kept' }));
    openRoute(provideState('lazy', tallyReducer));
    expect(bothSides()).toEqual(twice({ total: 2, note: 'kept' }));
  });

  it("goes on working once a classic reducer's error has ended the Store", async () => {
    const faulty = (state = 0, { type }: { type: string }) =>
      type === 'fail' ? JSON.parse('{') : state;
    await collectUnhandledErrors(() => {
      const { store, tally } = start(features(), [], provideState('faulty', faulty));
      store.dispatch({ type: 'fail' });

      store.dispatch(raised({ by: 2 }));
      patchState(tally, { note: 'kept' });

      expect([tally.total(), tally.note()]).toEqual([2, 'kept']);
    });
  });

  it('takes any number of patches that do not cause one another for no cycle', () => {
    const { tally, errors, bothSides } = start(features(), []);
    for (let total = 1; total <= 1100; total++) patchState(tally, { total });
    expect([bothSides(), errors]).toEqual([twice({ total: 1100, note: '' }), []]);
  });
});

it('a read-only mirror publishes a change whose action a meta-reducer has blocked', () => {
  const mirror = withStoreMirror('tally', (state) => state);
  const { store, bothSides } = start([...native(), mirror], [block(raised.type)]);
  spyOnWarnings();

  store.dispatch(raised({ by: 2 }));

  expect(bothSides()).toEqual(twice({ total: 2, note: '' }));
});
