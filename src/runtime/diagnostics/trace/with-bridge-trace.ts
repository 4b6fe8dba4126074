import { inject, InjectionToken, type Signal, signal } from '@angular/core';
import { bridgeError } from '../../bridge-error';
import type { BridgeFeature } from '../../providers/bridge-feature';
import { provideEarly } from '../../providers/provide-early';
import { type BridgeCrossing, observeCrossings } from './bridge-crossing';

export interface BridgeTraceOptions {
  /** How many crossings to keep. Defaults to 100. */
  readonly limit?: number;
  /** Also writes each crossing to the console. */
  readonly log?: boolean;
}

export const BRIDGE_TRACE = /* @__PURE__ */ new InjectionToken<Signal<readonly BridgeCrossing[]>>(
  '',
);

/**
 * Keeps a log of the latest crossings, for `injectBridgeTrace`.
 *
 * @example
 * ```ts
 * provideStoreEventsBridge(links, withBridgeTrace({ limit: 50, log: true }));
 * ```
 */
export function withBridgeTrace({
  limit = 100,
  log,
}: BridgeTraceOptions = {}): BridgeFeature<'trace'> {
  if (typeof ngDevMode !== 'undefined' && ngDevMode && !(Number.isInteger(limit) && limit > 0)) {
    throw bridgeError(`withBridgeTrace() got the limit ${limit}. Use a whole number above 0.`);
  }

  function createTrace(): Signal<readonly BridgeCrossing[]> {
    const crossings = signal<readonly BridgeCrossing[]>([]);

    observeCrossings((crossing) => {
      crossings.update((earlier) => [...earlier, crossing].slice(-limit));
      if (log) console.log('[bridge] %s %s', crossing.direction, crossing.source.type, crossing);
    });
    return crossings.asReadonly();
  }

  return {
    ɵkind: 'trace',
    ɵproviders: [
      { provide: BRIDGE_TRACE, useFactory: createTrace },
      provideEarly(() => inject(BRIDGE_TRACE)),
    ],
  };
}
