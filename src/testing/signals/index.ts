export { asReducer, type AsReducerOptions, type StoreReducer } from '../as-reducer';
export {
  overrideSignalStore,
  provideMockSignalStore,
  refreshSignalStores,
  type SignalStoreMembers,
  type SignalStoreOverrides,
} from '../mock-signal-store';
export { createMockEvents, type MockEventSource, provideMockEvents } from '../provide-mock-events';
export { provideStateFrom } from '../provide-state-from';
export {
  Actions,
  createMockStore,
  type DispatchToStoreOptions,
  MockStore,
  provideDispatchToStore,
  provideMockActions,
  provideMockStore,
  select,
  Store,
} from './stand-ins';
