export { asReducer, type AsReducerOptions, type StoreReducer } from './as-reducer';
export { BridgeRecorder, provideBridgeRecorder } from './bridge-recorder';
export { expectParity, type ParityScenario, type RecordedParityScenario } from './expect-parity';
export { provideDispatchToStore } from './provide-dispatch-to-store';
export { provideStateFrom } from './provide-state-from';
export type { DispatchToStoreOptions } from './signals/stand-ins';
export { createMockEvents, type MockEventSource, provideMockEvents } from './provide-mock-events';
export {
  overrideSignalStore,
  provideMockSignalStore,
  refreshSignalStores,
  type SignalStoreMembers,
  type SignalStoreOverrides,
} from './mock-signal-store';
