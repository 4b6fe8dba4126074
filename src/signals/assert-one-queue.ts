import { inject, InjectionToken, Injector } from '@angular/core';

/** Has one entry for each `provideEventQueue()` in an injector. */
export const QUEUE_CALLS = /* @__PURE__ */ new InjectionToken<readonly unknown[]>('');

const ROOT_INJECTOR = /* @__PURE__ */ new InjectionToken('', { factory: () => inject(Injector) });

export function assertOneQueue(): void {
  if (inject(ROOT_INJECTOR) !== inject(Injector)) {
    throw new Error(
      'provideEventQueue() is provided below the root, where it would cut these events off from the app. ' +
        "Move it to the app's root providers.",
    );
  }
  if (inject(QUEUE_CALLS).length > 1) {
    throw new Error("provideEventQueue() is provided twice. Keep one in the app's root providers.");
  }
}
