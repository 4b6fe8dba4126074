import { inject, Injector, type Type } from '@angular/core';
import { Dispatcher, Events } from '@ngrx/signals/events';
import type { Action } from '@ngrx/store';
import { merge } from 'rxjs';
import { patchReducerEvents } from '../delivery/patch-ngrx';
import type { InnerStore } from './slice';

/** Gives events to one store's `withReducer` cases alone. Returns whether any case is for them. */
export type RunCases = (events: readonly Action[]) => boolean;

/** The channel of the innermost store that is starting. */
let currentChannel: Injector | undefined;

/** Reaches the cases of the features so far, which subscribe in their `onInit` hooks. */
export function reachCases(store: InnerStore): [InnerStore, RunCases] {
  // A Dispatcher of their own, because NgRx would dispatch anew an event that none has tagged.
  const ReducerEvents = inject(Dispatcher)['reducerEvents'].constructor as Type<Events>;
  const channel = Injector.create({ providers: [Dispatcher, Events, ReducerEvents] });
  const types = new Set<string>();

  function onInit(): void {
    const outerChannel = currentChannel;
    currentChannel = channel;
    const undo = patchReducerEvents((on) => (...creators) => {
      if (currentChannel !== channel) return on(...creators);
      for (const { type } of creators) types.add(type);
      return merge(on(...creators), channel.get(ReducerEvents).on(...(creators as never[])));
    });
    try {
      store.hooks.onInit?.();
    } finally {
      undo();
      currentChannel = outerChannel;
    }
  }

  const run: RunCases = (events) => {
    const handled = events.filter(({ type }) => types.has(type));
    for (const event of handled) channel.get(Dispatcher).dispatch(event as never);
    return handled.length > 0;
  };

  return [{ ...store, hooks: { ...store.hooks, onInit } }, run];
}
