import { ofType } from '@ngrx/effects';
import { provideStore } from '@ngrx/store';
import { provideStoreEventsBridge } from 'ngrx-store-events-bridge';
import { map, mergeMap, range } from 'rxjs';
import { cartEvents } from '../../../test-support/shop';
import { provideEffect, startApp } from '../../../test-support/start-app';

it('does not take a flat burst of 20,000 messages for a cycle', () => {
  const burst = provideEffect((actions$) =>
    actions$.pipe(
      ofType('go'),
      mergeMap(() => range(20_000)),
      map(() => cartEvents.emptied()),
    ),
  );
  const app = startApp(provideStore(), burst, provideStoreEventsBridge([cartEvents]));

  app.store.dispatch({ type: 'go' });

  expect(app.errors).toEqual([]);
  expect(app.events).toHaveLength(20_000);
}, 60_000);
