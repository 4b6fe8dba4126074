import { ENVIRONMENT_INITIALIZER, type Provider } from '@angular/core';
import { noop } from 'rxjs';

/**
 * Runs `setUp` before every initializer of the injector, and its result among them.
 *
 * `provideEffects()` dispatches from its initializer, wherever it stands in the list. Angular
 * creates all initializers before it runs one, and `provideEnvironmentInitializer()` has no way
 * into that earlier phase.
 */
export function provideInTwoSteps(setUp: () => () => void): Provider {
  return { provide: ENVIRONMENT_INITIALIZER, multi: true, useFactory: setUp };
}

/** Runs `setUp` before every initializer of the injector. */
export function provideEarly(setUp: () => unknown): Provider {
  return provideInTwoSteps(() => {
    setUp();
    return noop;
  });
}
