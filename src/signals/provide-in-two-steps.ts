import { ENVIRONMENT_INITIALIZER, type Provider } from '@angular/core';

/**
 * Runs `setUp` before every initializer of the injector, and its result among them.
 *
 * An initializer may dispatch, wherever it stands in the list. Angular creates all initializers
 * before it runs one, and `provideEnvironmentInitializer()` has no way into that earlier phase.
 */
export function provideInTwoSteps(setUp: () => () => void): Provider {
  return { provide: ENVIRONMENT_INITIALIZER, multi: true, useFactory: setUp };
}
