import { inject, Injectable, InjectionToken } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { signalStore, withHooks } from '@ngrx/signals';
import { Dispatcher } from '@ngrx/signals/events';
import { type MetaReducer, provideStore, Store } from '@ngrx/store';
import {
  actionToEvent,
  provideStoreEventsBridge,
  withClassicReducer,
  withEagerStores,
  withStoreMirror,
} from 'ngrx-store-events-bridge';
import { openRoute, rootState, startApp } from '../../test-support/start-app';
import { raised, raisedEvent, tallyReducer } from '../../test-support/tally';

const root = { providedIn: 'root' } as const;

/** Creates a service whose `ngOnDestroy` runs the result of `prepare`. */
function onDestroy(prepare: () => () => void) {
  @Injectable(root)
  class Page {
    ngOnDestroy = prepare();
  }
  TestBed.inject(Page);
}

describe('while the app is destroyed', () => {
  it("its first linked event does not end Angular's clean-up", () => {
    const cleanUp = jest.fn();
    startApp(provideStore(), provideStoreEventsBridge([raisedEvent]));
    onDestroy(
      (dispatcher = inject(Dispatcher)) =>
        () =>
          dispatcher.dispatch(raisedEvent({ by: 1 })),
    );
    TestBed.inject(signalStore(root, withHooks({ onDestroy: cleanUp })));

    TestBed.resetTestingModule();

    expect(cleanUp).toHaveBeenCalledTimes(1);
  });

  it('a hosted reducer gets no action that the Store no longer reduces, and so saves nothing', () => {
    const saved: string[] = [];
    const save: MetaReducer = (reducer) => (state, action) => {
      saved.push(action.type);
      return reducer(state, action);
    };
    const Tally = signalStore(
      root,
      withClassicReducer(tallyReducer, { metaReducers: [save] }),
      withStoreMirror('tally'),
    );
    startApp(provideStore(), provideStoreEventsBridge([raisedEvent], withEagerStores(Tally)));
    onDestroy(
      (store = inject(Store)) =>
        () =>
          store.dispatch(raised({ by: 1 })),
    );
    saved.length = 0;

    TestBed.resetTestingModule();

    expect(saved).toEqual([]);
  });

  it('a mirror does not have the meta-reducers applied again', () => {
    const metaReducer = jest.fn((reducer) => reducer);
    const Tally = signalStore(root, withClassicReducer(tallyReducer), withStoreMirror('tally'));
    startApp(
      provideStore({}, { metaReducers: [metaReducer] }),
      provideStoreEventsBridge([], withEagerStores(Tally)),
    );
    metaReducer.mockClear();

    TestBed.resetTestingModule();

    expect(metaReducer).not.toHaveBeenCalled();
  });

  it('an error that the ErrorHandler can no longer get goes to the console', () => {
    const log = jest.spyOn(console, 'error').mockImplementation();
    const faulty = actionToEvent(raised, () => {
      throw new Error('faulty');
    });
    startApp(provideStore(), provideStoreEventsBridge([raisedEvent, faulty]));
    onDestroy(
      (store = inject(Store)) =>
        () =>
          store.dispatch(raised({ by: 1 })),
    );

    TestBed.resetTestingModule();

    expect(log.mock.calls.flat().join()).toContain('faulty');
  });
});

it("a route's mirror leaves the Store under a meta-reducer that injects", () => {
  const STORAGE = new InjectionToken('storage', { factory: () => ({}) });
  const injecting: MetaReducer = (reducer) => inject(STORAGE) && reducer;
  const Tally = signalStore(withClassicReducer(tallyReducer), withStoreMirror('tally'));
  startApp(provideStore({}, { metaReducers: [injecting] }), provideStoreEventsBridge());
  const route = openRoute(Tally);
  route.get(Tally);

  route.destroy();

  expect(rootState()).toEqual({});
});
