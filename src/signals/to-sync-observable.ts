import {
  assertInInjectionContext,
  computed,
  DestroyRef,
  effect,
  inject,
  Injector,
  untracked,
} from '@angular/core';
import { Events } from '@ngrx/signals/events';
import { noop, Observable, queueScheduler } from 'rxjs';
import { CLASSIC_STORE, EVENT_QUEUE } from './event-queue';

/** Options of `toSyncObservable`. */
export interface ToSyncObservableOptions {
  /** Needed outside an injection context. The Observable completes when it is destroyed. */
  readonly injector?: Injector;
}

/**
 * Is to signals what `Store.select` is to state. It emits the current value on subscription, and
 * then each distinct value: in the turn of the event that caused it, or else when `toObservable`
 * would.
 *
 * @example
 * ```ts
 * withProps(({ total }) => ({ total$: toSyncObservable(total) }));
 * ```
 */
export function toSyncObservable<T>(
  read: () => T,
  options?: ToSyncObservableOptions,
): Observable<T> {
  if (typeof ngDevMode !== 'undefined' && ngDevMode && !options?.injector) {
    assertInInjectionContext(toSyncObservable);
  }
  const injector = options?.injector ?? inject(Injector);
  const queue = injector.get(EVENT_QUEUE, null);
  const store = injector.get(CLASSIC_STORE, null);
  const events = injector.get(Events);
  // Angular 20.0 does not declare `destroyed`.
  const destroyRef: DestroyRef & { destroyed?: boolean } = injector.get(DestroyRef);
  const value = computed(read);

  return new Observable((subscriber) => {
    // Equals no value, so the first one is always emitted.
    let last: unknown = {};
    const complete = (): void => subscriber.complete();

    function emitIfChanged(): void {
      try {
        const current = untracked(value);
        if (!Object.is(current, last)) subscriber.next((last = current));
      } catch (error) {
        subscriber.error(error);
      }
    }

    /** For a change that no message made. With the queue, all Observables emit in one task. */
    function watch(): void {
      try {
        if (Object.is(value(), last)) return;
      } catch {
        // `emitIfChanged` passes the error on.
      }
      untracked(() => queueScheduler.schedule(queue?.emitState ?? emitIfChanged));
    }

    // Before the first value, because the subscriber may answer that with a dispatch.
    subscriber.add(queue?.state$.subscribe({ next: emitIfChanged, complete }));
    subscriber.add(store?.watch(emitIfChanged));
    // With no queue, and in a child scope, a handler is the first to run after the reducers.
    if (events !== queue?.events) {
      subscriber.add(events.on().subscribe({ next: emitIfChanged, error: noop }));
    }
    emitIfChanged();

    // From its first `ngOnDestroy` hook on, an injector neither adds nor removes a callback.
    if (subscriber.closed || destroyRef.destroyed) return complete();
    const watcher = untracked(() => effect(watch, { injector }));
    const removeCallback = destroyRef.onDestroy(complete);
    return () => {
      watcher.destroy();
      if (!destroyRef.destroyed) removeCallback();
    };
  });
}
