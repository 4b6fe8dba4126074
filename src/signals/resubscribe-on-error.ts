import { assertInInjectionContext, inject, Injector } from '@angular/core';
import { catchError, defer, EMPTY, type MonoTypeOperatorFunction } from 'rxjs';
import { createReporter } from './create-reporter';

export interface ResubscribeOptions {
  /** How often to resubscribe. Defaults to 10, as for classic effects. */
  readonly maxRetries?: number;
  /** Needed outside an injection context. */
  readonly injector?: Injector;
}

/**
 * Gives an event handler the recovery of a classic effect: its error goes to `ErrorHandler`, and
 * it is subscribed again. Out of retries, it ends without ending its siblings. Put it last.
 *
 * @example
 * ```ts
 * events.on(cartEvents.opened).pipe(switchMap(load), resubscribeOnError());
 * ```
 */
export function resubscribeOnError<T>({
  maxRetries = 10,
  injector,
}: ResubscribeOptions = {}): MonoTypeOperatorFunction<T> {
  if (typeof ngDevMode !== 'undefined' && ngDevMode && !injector) {
    assertInInjectionContext(resubscribeOnError);
  }
  const report = createReporter(injector ?? inject(Injector));

  return (source$) =>
    defer(() => {
      let retries = 0;
      return source$.pipe(
        catchError((error: Error, caught$) => {
          report(error);
          return retries++ < maxRetries ? caught$ : EMPTY;
        }),
      );
    });
}
