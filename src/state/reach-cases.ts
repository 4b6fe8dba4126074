import { inject, Injector, type Type } from '@angular/core';
import { Dispatcher, Events } from '@ngrx/signals/events';
import type { Action } from '@ngrx/store';
import { merge } from 'rxjs';
import { patchReducerEvents } from '../delivery/patch-ngrx';
import type { InnerStore } from './slice';

/** One store's `withReducer` cases. */
export interface Cases {
  readonly types: ReadonlySet<string>;
  /** Gives events to these cases alone. */
  run(events: readonly Action[]): void;
}

/** The channel of the innermost store that is starting. */
let currentChannel: Injector | undefined;

/** Reaches the cases of the features so far, which subscribe in their `onInit` hooks. */
export function reachCases(store: InnerStore): [InnerStore, Cases] {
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

  function run(events: readonly Action[]): void {
    for (const event of events) channel.get(Dispatcher).dispatch(event as never);
  }

  return [
    { ...store, hooks: { ...store.hooks, onInit } },
    { types, run },
  ];
}
