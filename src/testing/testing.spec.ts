import { inject, InjectionToken } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { provideEffects } from '@ngrx/effects';
import { signalStore, withState } from '@ngrx/signals';
import { Dispatcher, event, Events, on, withReducer } from '@ngrx/signals/events';
import { provideStore, Store } from '@ngrx/store';
import { provideMockStore } from '@ngrx/store/testing';
import { provideStoreEventsBridge, withClassicReducer } from 'ngrx-store-events-bridge';
import {
  BridgeRecorder,
  expectParity,
  provideBridgeRecorder,
} from 'ngrx-store-events-bridge/testing';
import { map } from 'rxjs';
import { withEventHandlers } from '../test-support/ngrx-versions';
import { AuthActions, authEvents, cartEvents, cartReducer, shopLinks } from '../test-support/shop';

describe.each([
  ['a real Store', () => [provideStore(), provideEffects()]],
  ['provideMockStore', () => provideMockStore()],
])('BridgeRecorder with %s', (_, classic) => {
  function record() {
    TestBed.resetTestingModule().configureTestingModule({
      providers: [provideBridgeRecorder(), classic(), provideStoreEventsBridge(shopLinks)],
    });
    TestBed.inject(Store).dispatch(AuthActions.loggedOut());
    TestBed.inject(Store).dispatch({ type: 'plain' });
    TestBed.inject(Dispatcher).dispatch(event('local')());
    return TestBed.inject(BridgeRecorder);
  }

  it('records each side and the crossings, and nothing of another test', () => {
    for (const recorder of [record(), record()]) {
      expect(recorder).toMatchObject({
        actions: [AuthActions.loggedOut(), { type: 'plain' }],
        events: [authEvents.loggedOut(), { type: 'local' }],
        crossings: [{ direction: 'toEvents', source: AuthActions.loggedOut() }],
      });
    }
  });

  it('starts again after clear()', () => {
    const recorder = record();
    recorder.clear();
    TestBed.inject(Dispatcher).dispatch(cartEvents.emptied());
    expect(
      [recorder.actions, recorder.events, recorder.crossings].map(({ length }) => length),
    ).toEqual([1, 1, 1]);
  });
});

describe('expectParity', () => {
  const INITIAL = new InjectionToken<string[]>('initial', { factory: () => [] });
  const NeverEmpties = signalStore(
    withState(() => ({ items: inject(INITIAL) })),
    withReducer(
      on(cartEvents.itemAdded, ({ payload }, { items }) => ({ items: [...items, payload] })),
    ),
  );
  const scenario = {
    reducer: cartReducer,
    store: NeverEmpties,
    links: [cartEvents],
    actions: [cartEvents.itemAdded('tea')],
  };
  const diverging = {
    ...scenario,
    actions: [...scenario.actions, cartEvents.emptied(), cartEvents.itemAdded('jam')],
  };

  it('passes while they agree, and throws the report at the first difference', () => {
    expect(() => expectParity(scenario)).not.toThrow();
    expect(() => expectParity(diverging)).toThrow(
      '"actions[1]" after "[Cart] emptied":\n  items.0: classic undefined, store "tea"',
    );
    expect(() => expectParity({ ...diverging, ignore: ['items'] })).not.toThrow();
  });

  it('compares the initial states, with the given providers', () => {
    expect(() =>
      expectParity({ ...scenario, providers: [{ provide: INITIAL, useValue: ['x'] }] }),
    ).toThrow('the initial state');
  });

  it("uses the TestBed's own Store and links", () => {
    TestBed.configureTestingModule({
      providers: [provideMockStore(), provideStoreEventsBridge(shopLinks)],
    });
    expect(() => expectParity({ ...diverging, links: [] })).toThrow('actions[1]');
  });

  it("gives the reducer what the store's handlers dispatch", () => {
    const store = signalStore(
      withClassicReducer(cartReducer),
      withEventHandlers(() => ({
        gift: inject(Events)
          .on(cartEvents.emptied)
          .pipe(map(() => cartEvents.itemAdded('gift'))),
      })),
    );
    expect(() => expectParity({ ...diverging, store })).not.toThrow();
  });
});
