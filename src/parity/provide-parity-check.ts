import {
  DestroyRef,
  type EnvironmentProviders,
  inject,
  InjectionToken,
  makeEnvironmentProviders,
  signal,
} from '@angular/core';
import { bridgeError } from '../bridge-error';
import { assertFunction } from '../dev-checks/assert-function';
import { assertStores } from '../dev-checks/assert-set-up';
import { provideEagerly } from '../providers/provide-eagerly';
import { provideEarly } from '../providers/provide-early';
import { formatMismatch } from './format-mismatch';
import { PARITY_COUNTS } from './inject-parity-check';
import type { ParityCheckConfig, ParityMismatch } from './parity-models';
import { runParityCheck } from './run-parity-check';

/**
 * Compares a classic slice with its SignalStore rewrite after every message, and reports where
 * they part.
 *
 * @example
 * ```ts
 * provideParityCheck({ name: 'cart', selector: selectCartState, store: CartStore });
 * ```
 */
export function provideParityCheck<Slice, State extends object>(
  config: ParityCheckConfig<Slice, State>,
): EnvironmentProviders {
  const { name } = config;
  if (typeof ngDevMode !== 'undefined' && ngDevMode) {
    assertFunction(`the selector of the parity check "${name}"`, config.selector);
    assertStores('provideParityCheck', [config.store]);
  }

  const onMismatch =
    config.onMismatch ?? (typeof ngDevMode !== 'undefined' && ngDevMode ? logMismatch : undefined);
  // A token, because two apps may share these providers.
  const COUNTS = new InjectionToken<Parameters<typeof runParityCheck>[1]>('');
  const onReady = (): void => runParityCheck({ ...config, onMismatch }, inject(COUNTS));

  return makeEnvironmentProviders([
    { provide: COUNTS, useFactory: () => ({ checks: signal(0), mismatches: signal(0) }) },
    provideEarly(() => {
      const allCounts = inject(PARITY_COUNTS);
      const { checks, mismatches } = inject(COUNTS);
      if (typeof ngDevMode !== 'undefined' && ngDevMode && allCounts.has(name)) {
        throw bridgeError(`two parity checks are named "${name}". Remove or rename one.`);
      }
      allCounts.set(name, { checks: checks.asReadonly(), mismatches: mismatches.asReadonly() });
      inject(DestroyRef).onDestroy(() => allCounts.delete(name));
    }),
    onMismatch ? provideEagerly({ caller: provideParityCheck, token: config.store, onReady }) : [],
  ]);
}

function logMismatch(mismatch: ParityMismatch): void {
  console.warn(formatMismatch(mismatch), mismatch);
}
