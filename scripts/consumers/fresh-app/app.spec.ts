import { TestBed } from '@angular/core/testing';
import { provideStore, Store } from '@ngrx/store';
import { provideStoreEventsBridge } from 'ngrx-store-events-bridge';
import {
  BridgeRecorder,
  expectParity,
  provideBridgeRecorder,
} from 'ngrx-store-events-bridge/testing';
import { added, counterReducer } from './counter';
import { counterEvents } from './counter.events';
import { CounterStore } from './counter.store';

it('bridges in Vitest', () => {
  TestBed.configureTestingModule({
    providers: [provideStore(), provideStoreEventsBridge([counterEvents]), provideBridgeRecorder()],
  });

  TestBed.inject(Store).dispatch(added({ amount: 1 }));

  expect(TestBed.inject(BridgeRecorder).events).toEqual([counterEvents.added({ amount: 1 })]);
  expectParity({ reducer: counterReducer, store: CounterStore, actions: [added({ amount: 2 })] });
});
