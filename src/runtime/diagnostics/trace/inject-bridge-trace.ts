import { inject, type Signal } from '@angular/core';
import { bridgeError } from '../../bridge-error';
import type { BridgeCrossing } from './bridge-crossing';
import { BRIDGE_TRACE } from './with-bridge-trace';

/**
 * Returns the log that `withBridgeTrace` keeps, oldest first.
 *
 * @example
 * ```ts
 * readonly crossings = injectBridgeTrace();
 * ```
 */
export function injectBridgeTrace(): Signal<readonly BridgeCrossing[]> {
  if (typeof ngDevMode !== 'undefined' && ngDevMode && !inject(BRIDGE_TRACE, { optional: true })) {
    throw bridgeError('there is no trace. Add withBridgeTrace() to provideStoreEventsBridge().');
  }
  return inject(BRIDGE_TRACE);
}
