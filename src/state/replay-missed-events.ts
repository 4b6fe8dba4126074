import type { Action } from '@ngrx/store';
import { filter, merge, noop, Subject } from 'rxjs';
import type { Delivery } from '../delivery/delivery-models';
import { patchReducerEvents } from '../delivery/patch-ngrx';
import { turnsAhead } from '../delivery/turns-ahead';

/**
 * A classic slice that is added late still gets the actions that are queued, but their events have
 * gone by. The result gives them to the `withReducer` cases that have been set up since this call.
 */
export function replayMissedEvents(delivery: Delivery): () => void {
  const missed = turnsAhead(delivery).flatMap(({ events }) => events);
  if (!missed.length) return noop;

  const replayed$ = new Subject<Action>();
  const undo = patchReducerEvents(
    (on) =>
      (...creators) =>
        merge(
          on(...creators),
          replayed$.pipe(filter((event) => creators.some(({ type }) => type === event.type))),
        ),
  );

  return () => {
    undo();
    missed.forEach((event) => replayed$.next(event));
    replayed$.complete();
  };
}
