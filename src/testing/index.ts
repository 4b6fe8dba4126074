export { BridgeRecorder, provideBridgeRecorder } from './bridge-recorder';
export { expectParity, type ParityScenario } from './expect-parity';
