export { BridgeRecorder, provideBridgeRecorder } from './bridge-recorder';
export { expectParity, type ParityScenario } from './expect-parity';
export { createMockEvents, type MockEventSource, provideMockEvents } from './provide-mock-events';
