import { inject, Injectable } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { ofType } from '@ngrx/effects';
import { signalStore } from '@ngrx/signals';
import {
  type Action,
  ActionsSubject,
  META_REDUCERS,
  type MetaReducer,
  provideState,
  provideStore,
  State,
  Store,
  UPDATE,
} from '@ngrx/store';
import { provideStoreDevtools } from '@ngrx/store-devtools';
import {
  provideStoreEventsBridge,
  withClassicReducer,
  withEagerStores,
  withStoreMirror,
} from 'ngrx-store-events-bridge';
import { tap } from 'rxjs';
import {
  openRoute,
  provideListener,
  type Providers,
  rootState,
  startApp,
} from '../../test-support/start-app';
import { movedTallies, raised, raisedEvent } from '../../test-support/tally';

const stamp: MetaReducer = (reducer) => (state, action) =>
  reducer(state, { ...action, stamped: true } as Action);

@Injectable()
class CopyingActions extends ActionsSubject {
  override next(action: Action) {
    super.next({ ...action });
  }
}

function copyInDispatch() {
  const store = TestBed.inject(Store);
  const dispatch = store.dispatch.bind(store) as (action: Action) => void;
  store.dispatch = ((action: Action) => dispatch({ ...action })) as never;
}

describe.each(movedTallies)('each message counts once for a %s store', (_, Tally) => {
  it.each<[string, Providers, (() => unknown)?]>([
    ['an outer meta-reducer copies it', [{ provide: META_REDUCERS, multi: true, useValue: stamp }]],
    ['ActionsSubject copies it', [{ provide: ActionsSubject, useClass: CopyingActions }]],
    ['Store.dispatch copies it', [], copyInDispatch],
    ['DevTools and State each reduce it', [provideStoreDevtools()], () => TestBed.inject(State)],
  ])('when %s', (_, providers, prepare) => {
    const totals: unknown[] = [];
    const app = startApp(
      provideStore(),
      providers,
      provideStoreEventsBridge([raisedEvent], withEagerStores(Tally)),
      provideListener((actions$, tally = inject(Tally)) =>
        actions$.pipe(
          ofType(raised),
          tap(() => totals.push(`${rootState().tally.total} ${tally.total()}`)),
        ),
      ),
    );
    prepare?.();

    const reused = raised({ by: 1 });
    app.store.dispatch(reused);
    app.store.dispatch(reused);
    app.dispatcher.dispatch(raisedEvent({ by: 10 }));

    // With State, NgRx itself shows each action to the effects twice.
    expect([...new Set(totals)]).toEqual(['1 1', '2 2', '12 12']);
    expect(app.events.map((event) => 'payload' in event && event.payload)).toEqual([
      { by: 1 },
      { by: 1 },
      { by: 10 },
    ]);
    expect(app.errors).toEqual([]);
  });

  it('when the list of meta-reducers is frozen', () => {
    const metaReducers = Object.freeze([stamp]) as MetaReducer[];
    const app = startApp(
      provideStore({}, { metaReducers }),
      provideStoreEventsBridge([raisedEvent], withEagerStores(Tally)),
    );
    app.store.dispatch(raised({ by: 1 }));
    expect(rootState()).toEqual({ tally: { total: 1 } });
  });
});

it("leaves the app's list of meta-reducers as it was", () => {
  const metaReducers = [stamp];
  startApp(provideStore({}, { metaReducers }), provideStoreEventsBridge());
  expect(metaReducers).toEqual([stamp]);
});

describe.each([
  ['without', []],
  ['with', [provideStoreDevtools()]],
])('%s DevTools', (_, devtools) => {
  const features = (state = { names: [] as string[] }, action: Action & { features?: string[] }) =>
    action.type === UPDATE && action.features?.includes('lazy')
      ? { names: [...state.names, ...action.features] }
      : state;

  it.each([
    ['alone', signalStore({ providedIn: 'root' }, withClassicReducer(features))],
    [
      'with a mirror',
      signalStore({ providedIn: 'root' }, withClassicReducer(features), withStoreMirror('moved')),
    ],
  ])('a hosted reducer gets update-reducers as a classic one does, %s', (_, Features) => {
    startApp(
      provideStore({ classic: features }),
      devtools,
      provideStoreEventsBridge([], withEagerStores(Features)),
    );

    openRoute(provideState('lazy', () => 0));

    expect(TestBed.inject(Features).names()).toEqual(rootState().classic.names);
  });
});
