import { HttpClient } from '@angular/common/http';
import { inject } from '@angular/core';
import { mapResponse } from '@ngrx/operators';
import { distinctUntilChanged, EMPTY, type OperatorFunction, switchMap } from 'rxjs';
import type { Change } from './cart-state';

/** Sends the oldest change of the outbox, once. An emptied outbox cancels the request. */
export function sendInTurn<Saved, Failed>(
  saved: () => Saved,
  saveFailed: (props: { error: string }) => Failed,
): OperatorFunction<Change | undefined, Saved | Failed> {
  const http = inject(HttpClient);
  const error = (): Failed => saveFailed({ error: 'Could not save your cart.' });

  return (oldest$) =>
    oldest$.pipe(
      distinctUntilChanged(),
      switchMap((change) =>
        change
          ? http.post('/api/cart', change).pipe(mapResponse({ next: () => saved(), error }))
          : EMPTY,
      ),
    );
}
