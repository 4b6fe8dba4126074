import { InjectionToken } from '@angular/core';
import type { Events } from '@ngrx/signals/events';
import type { Observable, Subscription } from 'rxjs';
import type { AnyEvent } from './any-event';

/** Gives each event of an app one turn: its reducers, the Observables of state, then its handlers. */
export interface EventQueue {
  /** The root scope's. */
  readonly events: Events;
  /** Emits after the reducers, unless a Store does. Completes when the app is destroyed. */
  readonly state$: Observable<unknown>;
  /** Schedules the event's turn. A Store that shares the queue replaces it. */
  dispatch(event: AnyEvent): void;
  /** Runs the next three steps. */
  takeTurn(event: AnyEvent): void;
  runReducers(event: AnyEvent): void;
  emitState(): void;
  runHandlers(event: AnyEvent): void;
  /** No event takes a turn after this. */
  end(): void;
}

/** A classic Store that shares the queue. Listeners subscribe to it to keep their place among its own. */
export interface ClassicStore {
  /** Calls `listener` when `Store.select` emits. */
  watch(listener: () => void): Subscription;
  /** Calls `listener` with an action's events, when an effect gets that action. */
  listen(listener: (event: AnyEvent) => void): Subscription | undefined;
  /** Adds the current injector's slices, as NgRx does before it starts effects. */
  addSlices(): void;
}

export const EVENT_QUEUE = /* @__PURE__ */ new InjectionToken<EventQueue>('');
export const CLASSIC_STORE = /* @__PURE__ */ new InjectionToken<ClassicStore>('');
