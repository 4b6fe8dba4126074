import { TestBed } from '@angular/core/testing';
import { signalStore, withState } from '@ngrx/signals';
import { on, withReducer } from '@ngrx/signals/events';
import { type Action, provideStore } from '@ngrx/store';
import { provideStoreDevtools, StoreDevtools } from '@ngrx/store-devtools';
import { provideMockStore } from '@ngrx/store/testing';
import { provideStoreEventsBridge, withEagerStores } from 'ngrx-store-events-bridge';
import { expectParity } from 'ngrx-store-events-bridge/testing';
import { take } from 'rxjs';
import { startApp } from '../test-support/start-app';
import { movedTallies, raised, raisedEvent, tallyReducer } from '../test-support/tally';

/** Agrees with the classic reducer up to a total of 100. */
const Capped = signalStore(
  withState({ total: 0 }),
  withReducer(
    on(raisedEvent, ({ payload }, { total }) => ({ total: Math.min(100, total + payload.by) })),
  ),
);
const scenario = { reducer: tallyReducer, store: Capped, links: [raisedEvent] };

/** The extension exports the lifted state as it is. */
function record(amounts: number[], { maxAge = 50, skip = 0 } = {}) {
  const app = startApp(
    provideStore({ tally: tallyReducer }),
    provideStoreDevtools({ maxAge }),
    provideStoreEventsBridge([raisedEvent]),
  );
  const devtools = TestBed.inject(StoreDevtools);
  amounts.forEach((by) => app.store.dispatch(raised({ by })));
  if (skip) devtools.toggleAction(skip);

  let text = '';
  devtools.liftedState.pipe(take(1)).subscribe((lifted) => (text = JSON.stringify(lifted)));
  TestBed.resetTestingModule();
  return text;
}

describe('expectParity with a history', () => {
  it.each([
    ['text', (text: string) => text],
    ['text with a byte order mark', (text: string) => `\uFEFF${text}`],
    ['parsed JSON', JSON.parse],
  ])('names the action of the first difference, from %s', (_, load) => {
    const history = load(record([60, 30, 20, 1]));
    expect(() => expectParity({ ...scenario, history })).toThrow(
      /action 3 of the history.*\n.*classic 110, store 100/,
    );
  });

  it('leaves out an action that was skipped in DevTools', () => {
    const history = record([60, 70, 20], { skip: 2 });
    expect(() => expectParity({ ...scenario, history })).not.toThrow();
  });

  it("reads the extension's list of actions", () => {
    const history = {
      payload: JSON.stringify([raised({ by: 2 })]),
      preloadedState: JSON.stringify({ tally: { total: 99 } }),
    };
    expect(() => expectParity({ ...scenario, history, key: 'tally' })).toThrow('classic 101');
  });

  it('starts from the state that a shortened history begins with, given the key', () => {
    const history = record([90, 5, 4, 3], { maxAge: 3 });
    const project = (state: { total: number }) => state;

    expect(() => expectParity({ ...scenario, history })).not.toThrow();
    expect(() => expectParity({ ...scenario, history, key: 'tally' })).toThrow('classic 102');
    expect(() => expectParity({ ...scenario, history, key: 'tally', project })).toThrow(
      'Add restore',
    );
    expect(() =>
      expectParity({ ...scenario, history, key: 'tally', project, restore: project }),
    ).toThrow('classic 102');
  });

  it('restores dates and undefined', () => {
    const seen: Action[] = [];
    const reducer = (state = {}, action: Action) => (seen.push(action), state);
    const history = [{ type: 'set', at: { $jsan: 'd5' }, note: { $jsan: 'u' } }];

    expectParity({ reducer, store: signalStore(withState({})), history });

    expect(seen.at(-1)).toEqual({ type: 'set', at: new Date(5), note: undefined });
  });

  it.each<[string | object, string]>([
    ['{"actionsById', 'it is not JSON'],
    [{ tally: { total: 1 } }, "none of the app's actions"],
    ['null', "none of the app's actions"],
    [[{ type: '@ngrx/store/init' }], "none of the app's actions"],
    [{ stagedActionIds: [1], actionsById: {} }, 'entry 1 is no action'],
    [[{ type: 'set', tags: { $jsan: 'l[1]' } }], 'package jsan'],
  ])('says what is wrong with %j', (history, reason) => {
    expect(() => expectParity({ ...scenario, history })).toThrow(reason);
  });
});

describe.each(movedTallies)('expectParity for a %s store with a mirror', (_, store) => {
  it.each([
    ['a mock Store and no bridge', [provideMockStore()]],
    [
      "the app's own providers",
      [provideStore(), provideStoreEventsBridge([], withEagerStores(store))],
    ],
  ])('works in a TestBed with %s', (_, providers) => {
    startApp(providers);
    const actions = [raised({ by: 1 })];

    expect(() => expectParity({ ...scenario, store, actions })).not.toThrow();
    expect(() =>
      expectParity({ ...scenario, store, actions, reducer: () => ({ total: 0 }) }),
    ).toThrow('classic 0, store 1');
  });
});
