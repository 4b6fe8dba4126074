import { type FactoryProvider, inject, Injector, runInInjectionContext } from '@angular/core';
import { Events } from '@ngrx/signals/events';
import { defer, type Observable } from 'rxjs';
import { listenTo } from '../runtime/state/listen-to';

/** The events that a test plays, or a function that gives them at each subscription. */
export type MockEventSource =
  Observable<{ readonly type: string }> | (() => Observable<{ readonly type: string }>);

/**
 * Does for event handlers what `provideMockActions` does for effects: `Events.on()` filters the
 * given source, and hears nothing that is dispatched. A function may call `inject()`.
 *
 * @example
 * ```ts
 * TestBed.configureTestingModule({ providers: [CartEffects, provideMockEvents(() => events$)] });
 *
 * events$ = hot('-a', { a: cartEvents.opened() });
 * ```
 */
export function provideMockEvents(source: MockEventSource): FactoryProvider {
  const useFactory = (): Events => {
    const injector = inject(Injector);
    const own =
      typeof source === 'function' ? () => runInInjectionContext(injector, source) : source;
    // A real instance, because a Dispatcher of the same injector writes to it.
    return playOn(new Events(), own);
  };
  return { provide: Events, useFactory };
}

/**
 * The same `Events` without a `TestBed`, for a handler that takes them as an argument.
 *
 * @example
 * ```ts
 * const result$ = loadCart(createMockEvents(of(cartEvents.opened())), api);
 * ```
 */
export function createMockEvents(source: MockEventSource): Events {
  return playOn(Object.create(Events.prototype) as Events, source);
}

function playOn(events: Events, source: MockEventSource): Events {
  const source$ = typeof source === 'function' ? defer(source) : source;
  return Object.assign(events, { on: listenTo(source$) });
}
