import { provideStore } from '@ngrx/store';
import { provideStoreEventsBridge, withEagerStores } from 'ngrx-store-events-bridge';
import { inProduction, rootState, spyOnWarnings, startApp } from '../../../test-support/start-app';
import { createNativeTally, raised, raisedEvent, tallyReducer } from '../../../test-support/tally';

const start = () =>
  startApp(
    provideStore({ classic: tallyReducer }),
    provideStoreEventsBridge([raisedEvent], withEagerStores(createNativeTally())),
  );

it('an action that is dispatched as an event keeps its data, in production too', () =>
  inProduction(() => {
    start().dispatcher.dispatch(raised({ by: 2 }) as never);
    expect(rootState()).toEqual({ classic: { total: 2 }, tally: { total: 2 } });
  }));

it('dev mode names an event that is dispatched as an action', () => {
  const warn = spyOnWarnings();
  const app = start();

  app.store.dispatch(raisedEvent({ by: 2 }));

  expect([...app.errors.map(String), ...warn.mock.calls.flat()]).toEqual([
    expect.stringMatching(/"\[Tally\] raised".*event/),
  ]);
});
