import { inject, InjectionToken } from '@angular/core';
import { bridgeError } from '../../bridge-error';
import type { ParityCounts } from './parity-models';

interface RunningCheck {
  readonly store: unknown;
  readonly counts: ParityCounts;
}

export const PARITY_CHECKS = /* @__PURE__ */ new InjectionToken<Map<string, RunningCheck>>('', {
  factory: () => new Map(),
});

/**
 * Returns the counts of a parity check, as signals.
 *
 * @example
 * ```ts
 * const { checks, mismatches } = injectParityCheck('cart');
 * ```
 */
export function injectParityCheck(name: string): ParityCounts {
  const counts = inject(PARITY_CHECKS).get(name)?.counts;
  if (counts) return counts;

  const advice =
    typeof ngDevMode !== 'undefined' && ngDevMode
      ? ' Add provideParityCheck() with that name.'
      : '';
  throw bridgeError(`there is no parity check "${name}".${advice}`);
}
