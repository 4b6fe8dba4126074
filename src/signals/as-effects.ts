import { inject, Injector, type ProviderToken, type Type } from '@angular/core';
import { EMPTY, type Observable } from 'rxjs';
import { createReporter } from './create-reporter';

/**
 * Lists a store among classic effects, so that its handlers subscribe at that place in their order.
 * The store has to be provided, as with `providedIn: 'root'`.
 *
 * @example
 * ```ts
 * provideEffects(AuthEffects, asEffects(CartHandlers), RouterEffects);
 * ```
 */
export function asEffects(store: ProviderToken<object>): Type<unknown> {
  return class {
    // `EffectsModule` creates all its classes first. It calls this when it subscribes to each.
    ngrxOnRunEffects(): Observable<never> {
      try {
        inject(store);
      } catch (error) {
        // An error from this hook would end the Store.
        createReporter(inject(Injector))(error as Error);
      }
      return EMPTY;
    }
  };
}
