import {
  DestroyRef,
  type EnvironmentProviders,
  inject,
  InjectionToken,
  makeEnvironmentProviders,
  signal,
} from '@angular/core';
import { noop } from 'rxjs';
import { bridgeError } from '../../bridge-error';
import { DELIVERY, injectDelivery } from '../../delivery/inject-delivery';
import { assertFunction } from '../dev-checks/assert-arguments';
import { assertStores } from '../dev-checks/assert-set-up';
import { provideEagerly } from '../../providers/provide-eagerly';
import { provideEarly } from '../../providers/provide-early';
import { getStoreState } from '../../state/store-state';
import { formatMismatch } from './format-mismatch';
import { PARITY_CHECKS } from './inject-parity-check';
import { isolateShadow } from './isolate-shadow';
import type { ParityCheckConfig, ParityMismatch } from './parity-models';
import { parityError, runParityCheck } from './run-parity-check';
import { watchNewSlices } from './watch-new-slices';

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
  const START = new InjectionToken<() => void>('');

  return makeEnvironmentProviders([
    { provide: START, useFactory: () => prepareCheck({ ...config, onMismatch }) },
    provideEarly(() => inject(START)),
    provideEagerly({
      caller: provideParityCheck,
      token: config.store,
      // A shadow that runs with the check off must still not harm the live slice.
      isOptional: !onMismatch,
      onReady: () => inject(START)(),
      onError: (cause) => inject(DELIVERY).report(parityError(name, undefined, cause)),
    }),
  ]);
}

/** Returns the function that starts the check, once its store exists. */
function prepareCheck<Slice, State extends object>(
  config: ParityCheckConfig<Slice, State>,
): () => void {
  const { name, store } = config;
  const checks = inject(PARITY_CHECKS);
  const known = checks.get(name);
  // A slice that is registered in several places brings its check to each.
  if (known?.store === store) return noop;
  if (typeof ngDevMode !== 'undefined' && ngDevMode && known) {
    throw bridgeError(`two parity checks are named "${name}". Remove or rename one.`);
  }

  const counts = { checks: signal(0), mismatches: signal(0) };
  checks.set(name, {
    store,
    counts: { checks: counts.checks.asReadonly(), mismatches: counts.mismatches.asReadonly() },
  });
  inject(DestroyRef).onDestroy(() => checks.delete(name));
  const endWatch = config.onMismatch && watchNewSlices(injectDelivery(provideParityCheck));

  return () => {
    const source = getStoreState(inject(store));
    const copy = isolateShadow(source);
    if (endWatch) runParityCheck(config, counts, { source, copy, starts: endWatch() });
  };
}

function logMismatch(mismatch: ParityMismatch): void {
  console.warn(formatMismatch(mismatch), mismatch);
}
