import { ENVIRONMENT_INITIALIZER, inject, InjectionToken, type Provider } from '@angular/core';
import { provideInTwoSteps } from '../../signals/provide-in-two-steps';

const EARLY_SET_UPS = /* @__PURE__ */ new InjectionToken<unknown[]>('');

/** Runs `setUp` before every initializer and every eager store of the injector. */
export function provideEarly(setUp: () => unknown): Provider {
  return [
    { provide: EARLY_SET_UPS, multi: true, useFactory: setUp },
    provideInTwoSteps(() => {
      runEarlySetUps();
      return () => undefined;
    }),
  ];
}

/** Runs them once, however often it is called. */
export function runEarlySetUps(): void {
  inject(EARLY_SET_UPS, { self: true, optional: true });
}

/** Call it from an initializer. Angular runs the list live, so what is added to it runs last. */
export function runAfterInitializers(work: () => void): void {
  (inject(ENVIRONMENT_INITIALIZER, { self: true }) as (() => void)[]).push(work);
}
