export { actionToEvent } from './links/action-to-event';
export { bridgeActions, type BridgedActions } from './links/bridge-actions';
export { type BridgedEvents, bridgeEvents } from './links/bridge-events';
export { eventToAction } from './links/event-to-action';
export type {
  ActionPayload,
  BridgeDirection,
  BridgeLink,
  BridgeLinks,
  BridgeOptions,
} from './links/link-models';
export { type ActionOf, toAction } from './signals/to-action';
export { type EventOf, toEvent } from './links/to-event';
export type { BridgeFeature } from './providers/bridge-feature';
export { provideBridgeLinks } from './providers/provide-bridge-links';
export { provideStoreEventsBridge } from './providers/provide-store-events-bridge';
export { withBridgeLinks } from './providers/with-bridge-links';
export { withEagerStores } from './providers/with-eager-stores';

export type { ParityDifference } from './state/create-differ';
export { withClassicReducer } from './state/with-classic-reducer';
export { withInitialStateFrom } from './state/with-initial-state-from';
export { withStoreMirror } from './state/with-store-mirror';
export { withStoreSelectors } from './state/with-store-selectors';

export { injectParityCheck } from './parity/inject-parity-check';
export type { ParityCheckConfig, ParityCounts, ParityMismatch } from './parity/parity-models';
export { provideParityCheck } from './parity/provide-parity-check';

export type { BridgeCrossing } from './trace/bridge-crossing';
export { injectBridgeTrace } from './trace/inject-bridge-trace';
export { resubscribeOnError, type ResubscribeOptions } from './signals/resubscribe-on-error';
export { type BridgeTraceOptions, withBridgeTrace } from './trace/with-bridge-trace';
export { withDevtoolsEvents } from './trace/with-devtools-events';
