import { inject } from '@angular/core';
import { patchState, signalStore, watchState, withHooks, withState } from '@ngrx/signals';
import { Dispatcher, event, on, withReducer } from '@ngrx/signals/events';
import { createAction, provideStore } from '@ngrx/store';
import {
  bridgeActions,
  provideStoreEventsBridge,
  withClassicReducer,
  withEagerStores,
  withStoreMirror,
} from 'ngrx-store-events-bridge';
import { skipWhile, take, tap } from 'rxjs';
import { inProduction, provideListener, rootState, startApp } from '../../test-support/start-app';
import {
  createHostedTally,
  movedTallies,
  raised,
  raisedEvent,
  tallyReducer,
} from '../../test-support/tally';

it('one unlinked event changes several mirrors in one emission', () => {
  const transferred = event('transferred');
  const account = (key: string, by: number) =>
    signalStore(
      { providedIn: 'root' },
      withState({ total: 50 }),
      withReducer(on(transferred, (_, { total }) => ({ total: total + by }))),
      withStoreMirror(key),
    );
  const app = startApp(
    provideStore(),
    provideStoreEventsBridge([], withEagerStores(account('from', -10), account('to', 10))),
  );
  const seen: unknown[] = [];
  app.store.subscribe((state) => seen.push(state));

  app.dispatcher.dispatch(transferred());

  expect(seen).toEqual([
    { from: { total: 50 }, to: { total: 50 } },
    { from: { total: 40 }, to: { total: 60 } },
  ]);
});

it.each(movedTallies)(
  "a %s mirror never runs backwards when another store's watcher dispatches",
  (_, Tally) => {
    const noted = bridgeActions(createAction('[Audit] noted'));
    const Audit = signalStore(
      { providedIn: 'root' },
      withClassicReducer(tallyReducer),
      withHooks({
        onInit(store, dispatcher = inject(Dispatcher)) {
          watchState(store, ({ total }) => total && dispatcher.dispatch(noted()));
        },
      }),
    );
    const app = startApp(
      provideStore(),
      provideStoreEventsBridge([noted, raisedEvent], withEagerStores(Audit, Tally)),
    );
    const seen: unknown[] = [];
    app.store.select((state) => state['tally']).subscribe((slice) => seen.push(slice));

    app.store.dispatch(raised({ by: 1 }));

    expect(seen).toEqual([{ total: 0 }, { total: 1 }]);
  },
);

it.each([
  ['dev mode', (test: () => void) => test()],
  ['production', inProduction],
])('an effect that patches a mirror on every action is stopped and reported in %s', (_, run) => {
  const Tally = createHostedTally();
  run(() => {
    const app = startApp(
      provideStore(),
      provideStoreEventsBridge([], withEagerStores(Tally)),
      provideListener((actions$, tally = inject(Tally)) =>
        actions$.pipe(
          skipWhile(({ type }) => type !== 'click'),
          take(5000),
          tap(() => patchState(tally, ({ total }) => ({ total: total + 1 }))),
        ),
      ),
    );

    app.store.dispatch({ type: 'click' });

    expect(app.errors).toMatchObject([
      { message: expect.stringMatching(/"tally".*endless cycle/) },
    ]);
    expect(rootState().tally.total).toBe(1000);
  });
});
