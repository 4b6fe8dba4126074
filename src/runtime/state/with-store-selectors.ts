import { inject, type Signal } from '@angular/core';
import { type EmptyFeatureResult, type SignalStoreFeature, withProps } from '@ngrx/signals';
import { Store } from '@ngrx/store';
import { assertFunction } from '../diagnostics/dev-checks/assert-arguments';

/**
 * Adds classic selectors to a SignalStore as read-only signals.
 *
 * @example
 * ```ts
 * const CartStore = signalStore(
 *   withStoreSelectors({ user: selectUser }),
 *   withComputed(({ user }) => ({ canCheckOut: () => user() !== null })),
 * );
 * ```
 */
export function withStoreSelectors<Selectors extends Record<string, (state: never) => unknown>>(
  selectors: Selectors,
): SignalStoreFeature<
  EmptyFeatureResult,
  {
    state: {};
    props: { [Name in keyof Selectors]: Signal<ReturnType<Selectors[Name]>> };
    methods: {};
  }
>;
export function withStoreSelectors(
  selectors: Record<string, (state: never) => unknown>,
): SignalStoreFeature {
  if (typeof ngDevMode !== 'undefined' && ngDevMode) {
    for (const [name, selector] of Object.entries(selectors)) {
      assertFunction(`the selector "${name}" of withStoreSelectors()`, selector);
    }
  }

  return withProps(() => {
    const store = inject<Store<never>>(Store);
    return Object.fromEntries(
      Object.entries(selectors).map(([name, selector]) => [name, store.selectSignal(selector)]),
    );
  });
}
