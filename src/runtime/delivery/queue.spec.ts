import { inject } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { provideEffects } from '@ngrx/effects';
import { signalStore, withHooks } from '@ngrx/signals';
import { Dispatcher, Events } from '@ngrx/signals/events';
import { type Action, provideStore, ScannedActionsSubject } from '@ngrx/store';
import { provideStoreDevtools, StoreDevtools } from '@ngrx/store-devtools';
import { provideMockStore } from '@ngrx/store/testing';
import {
  provideBridgeLinks,
  provideStoreEventsBridge,
  withEagerStores,
} from 'ngrx-store-events-bridge';
import {
  asEffects,
  provideEventHandlers,
  provideEventQueue,
  toSyncObservable,
} from 'ngrx-store-events-bridge/signals';
import { expectParity, provideDispatchToStore } from 'ngrx-store-events-bridge/testing';
import { ignoreElements, queueScheduler, tap } from 'rxjs';
import { withEventHandlers } from '../../test-support/ngrx-versions';
import {
  collectUnhandledErrors,
  openRoute,
  provideListener,
  spyOnWarnings,
  startApp,
  typesOf,
} from '../../test-support/start-app';
import { createNativeTally, raised, raisedEvent, tallyReducer } from '../../test-support/tally';

const root = { providedIn: 'root' } as const;

function createListener(hear: () => void) {
  return signalStore(
    root,
    withEventHandlers(() => ({
      hear: inject(Events).on(raisedEvent).pipe(tap(hear), ignoreElements()),
    })),
  );
}

function recordTotals(Tally: ReturnType<typeof createNativeTally>) {
  const totals: number[] = [];
  TestBed.runInInjectionContext(() => toSyncObservable(inject(Tally).total)).subscribe((total) =>
    totals.push(total),
  );
  return totals;
}

it('events still take their turns after a classic reducer has ended the Store', async () => {
  const Tally = createNativeTally();
  const fragile = (state = 0, action: Action & { by?: number }) => {
    if (action.by === 1) throw new Error('fragile');
    return state;
  };
  const { dispatcher, events } = startApp(
    provideStore({ fragile }),
    provideEventQueue(),
    provideStoreEventsBridge([raisedEvent], withEagerStores(Tally)),
  );
  const totals = recordTotals(Tally);

  const errors = await collectUnhandledErrors(() => {
    for (const by of [1, 10]) dispatcher.dispatch(raisedEvent({ by }));
  });

  expect(errors).toEqual([new Error('fragile')]);
  expect([totals, events.length]).toEqual([[0, 1, 11], 2]);
});

it("a queued action reaches the store of a route that opens before the action's turn", () => {
  spyOnWarnings();
  const Tally = createNativeTally();
  const { store } = startApp(provideStore(), provideEventQueue(), provideStoreEventsBridge());

  queueScheduler.schedule(() => {
    store.dispatch(raised({ by: 1 }));
    openRoute(provideBridgeLinks([raisedEvent], withEagerStores(Tally)));
  });

  expect(TestBed.inject(Tally).total()).toBe(1);
});

it('each listener gets once what an eager store dispatches as it starts', () => {
  const heard: string[] = [];
  const Starter = signalStore(
    root,
    withHooks({ onInit: () => inject(Dispatcher).dispatch(raisedEvent({ by: 1 })) }),
  );

  startApp(
    provideStore(),
    provideStoreEventsBridge(
      [raisedEvent],
      withEagerStores(
        Starter,
        createListener(() => heard.push('eager handler')),
      ),
    ),
    provideEventQueue(),
    provideEventHandlers(createListener(() => heard.push('handler'))),
    provideListener((actions$) =>
      actions$.pipe(tap(({ type }) => type === raised.type && heard.push('effect'))),
    ),
  );

  expect(heard).toEqual(['eager handler', 'handler', 'effect']);
});

it('a store that asEffects() cannot create is reported, and the Store goes on', () => {
  const { store, actions, errors } = startApp(
    provideStore(),
    provideEffects(asEffects(signalStore(withHooks({})))),
  );

  store.dispatch({ type: 'later' });

  expect([errors.length, typesOf(actions)]).toEqual([1, ['later']]);
});

describe('with DevTools', () => {
  function start() {
    const Tally = createNativeTally();
    const app = startApp(
      provideStore(),
      provideStoreDevtools(),
      provideEventQueue(),
      provideStoreEventsBridge([raisedEvent]),
    );
    return { ...app, totals: recordTotals(Tally) };
  }

  it('a jump is emitted at once, and no handler hears of it', () => {
    const { dispatcher, events, totals } = start();
    for (const by of [1, 10]) dispatcher.dispatch(raisedEvent({ by }));

    TestBed.inject(StoreDevtools).jumpToState(2);

    expect([totals, events.length]).toEqual([[0, 1, 11, 1], 2]);
  });

  it('an action that is typed into the extension is emitted before its handlers run', () => {
    const { totals } = start();
    let seen: number[] = [];
    TestBed.inject(Events)
      .on(raisedEvent)
      .subscribe(() => (seen = [...totals]));

    // The extension's actions pass neither ActionsSubject nor the DevTools dispatcher.
    TestBed.inject(ScannedActionsSubject).next(raised({ by: 1 }));

    expect(seen).toEqual([0, 1]);
  });
});

describe('in a spec', () => {
  it('provideDispatchToStore() still gives each event to the Store alone', () => {
    const { store, dispatcher, events } = startApp(
      provideMockStore(),
      provideEventQueue(),
      provideDispatchToStore(),
    );
    const dispatch = jest.spyOn(store, 'dispatch');

    dispatcher.dispatch(raisedEvent({ by: 1 }));

    expect([dispatch.mock.calls, events]).toEqual([[[raised({ by: 1 })]], []]);
  });

  it.each([
    ['alone', []],
    ['with the bridge', [provideStore(), provideStoreEventsBridge()]],
  ])('expectParity() compares, and leaves the queue working, %s', (_, providers) => {
    TestBed.configureTestingModule({ providers: [provideEventQueue(), providers] });
    const compareWith = (reducer: typeof tallyReducer) => () =>
      expectParity({
        reducer,
        store: createNativeTally(),
        links: [raisedEvent],
        actions: [raised({ by: 1 })],
      });

    expect(compareWith(tallyReducer)).not.toThrow();
    expect(compareWith(() => ({ total: 0 }))).toThrow('total');

    const handler = jest.fn();
    TestBed.inject(Events).on().subscribe(handler);
    TestBed.inject(Dispatcher).dispatch(raisedEvent({ by: 1 }));
    expect(handler).toHaveBeenCalledTimes(1);
  });
});
