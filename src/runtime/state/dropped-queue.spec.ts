import { TestBed } from '@angular/core/testing';
import { provideStore } from '@ngrx/store';
import { provideStoreEventsBridge, withEagerStores } from 'ngrx-store-events-bridge';
import { queueScheduler } from 'rxjs';
import { rootState, startApp } from '../../test-support/start-app';
import { movedTallies, raised, raisedEvent } from '../../test-support/tally';

describe.each(movedTallies)('when RxJS drops its queue, a %s slice', (_, Tally) => {
  it.each(['action', 'event'])('ends up without the %s that the Store never reduced', (side) => {
    const { store, dispatcher } = startApp(
      provideStore(),
      provideStoreEventsBridge([raisedEvent], withEagerStores(Tally)),
    );
    const failingTask = () => {
      if (side === 'action') store.dispatch(raised({ by: 10 }));
      else dispatcher.dispatch(raisedEvent({ by: 10 }));
      throw new Error('failed');
    };

    expect(() => queueScheduler.schedule(failingTask)).toThrow('failed');
    store.dispatch(raised({ by: 1 }));

    expect(rootState()).toEqual({ tally: { total: 1 } });
    expect(TestBed.inject(Tally).total()).toBe(1);
  });
});
