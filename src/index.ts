export { actionToEvent } from './runtime/links/action-to-event';
export { bridgeActions, type BridgedActions } from './runtime/links/bridge-actions';
export { type BridgedEvents, bridgeEvents } from './runtime/links/bridge-events';
export { eventToAction } from './runtime/links/event-to-action';
export type {
  ActionPayload,
  BridgeDirection,
  BridgeLink,
  BridgeLinks,
  BridgeOptions,
} from './runtime/links/link-models';
export { type ActionOf, toAction } from './signals/to-action';
export { type EventOf, toEvent } from './runtime/links/to-event';
export type { BridgeFeature } from './runtime/providers/bridge-feature';
export { provideBridgeLinks } from './runtime/providers/provide-bridge-links';
export { provideStoreEventsBridge } from './runtime/providers/provide-store-events-bridge';
export { withBridgeLinks } from './runtime/providers/with-bridge-links';
export { withEagerStores } from './runtime/providers/with-eager-stores';

export type { ParityDifference } from './runtime/state/create-differ';
export { withClassicReducer } from './runtime/state/with-classic-reducer';
export { withInitialStateFrom } from './runtime/state/with-initial-state-from';
export { withStoreMirror } from './runtime/state/with-store-mirror';
export { withStoreSelectors } from './runtime/state/with-store-selectors';

export { injectParityCheck } from './runtime/diagnostics/parity/inject-parity-check';
export type {
  ParityCheckConfig,
  ParityCounts,
  ParityMismatch,
} from './runtime/diagnostics/parity/parity-models';
export { provideParityCheck } from './runtime/diagnostics/parity/provide-parity-check';

export type { BridgeCrossing } from './runtime/diagnostics/trace/bridge-crossing';
export { injectBridgeTrace } from './runtime/diagnostics/trace/inject-bridge-trace';
export { resubscribeOnError, type ResubscribeOptions } from './signals/resubscribe-on-error';
export {
  type BridgeTraceOptions,
  withBridgeTrace,
} from './runtime/diagnostics/trace/with-bridge-trace';
export { withDevtoolsEvents } from './runtime/diagnostics/trace/with-devtools-events';
