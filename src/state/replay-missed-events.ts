import { inject, Injector, type Type } from '@angular/core';
import { Dispatcher, Events } from '@ngrx/signals/events';
import { merge, noop } from 'rxjs';
import type { Delivery } from '../delivery/delivery-models';
import { patchReducerEvents } from '../delivery/patch-ngrx';
import { turnsAhead } from '../delivery/turns-ahead';

/** The channel of the innermost store that is being created. */
let currentChannel: Injector | undefined;

/**
 * A classic slice that is added late still gets the actions that are queued, but their events have
 * gone by. The result gives them to the `withReducer` cases that have been set up since this call.
 */
export function replayMissedEvents(delivery: Delivery): () => void {
  const missed = turnsAhead(delivery).flatMap(({ events }) => events);
  if (!missed.length) return noop;

  // A Dispatcher of their own, because NgRx would dispatch anew an event that none has tagged.
  const ReducerEvents = inject(Dispatcher)['reducerEvents'].constructor as Type<Events>;
  const channel = Injector.create({ providers: [Dispatcher, Events, ReducerEvents] });
  const outerChannel = currentChannel;
  currentChannel = channel;

  const undo = patchReducerEvents(
    (on) =>
      (...creators) =>
        currentChannel === channel
          ? merge(on(...creators), channel.get(ReducerEvents).on(...(creators as never[])))
          : on(...creators),
  );

  return () => {
    undo();
    currentChannel = outerChannel;
    missed.forEach((event) => channel.get(Dispatcher).dispatch(event as never));
  };
}
