import { inject, provideEnvironmentInitializer } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { Dispatcher, Events } from '@ngrx/signals/events';
import { type Action, ScannedActionsSubject, Store } from '@ngrx/store';

type AnyEvent = { type: string; payload: unknown };

/** The bridge that teams write by hand: a subscription on each side, and a flag against echoes. */
export function provideTwoSubscriptionBridge(
  toEvents: (action: Action) => AnyEvent[],
  toActions: (event: AnyEvent) => Action[],
) {
  return provideEnvironmentInitializer(() => {
    const store = inject(Store);
    const dispatcher = inject(Dispatcher);

    inject(ScannedActionsSubject).subscribe((action) => {
      if ('crossed' in action) return;
      toEvents(action).forEach((event) =>
        dispatcher.dispatch({ ...event, crossed: true } as AnyEvent),
      );
    });
    inject(Events)
      .on()
      .pipe(takeUntilDestroyed())
      .subscribe((event) => {
        if ('crossed' in event) return;
        toActions(event).forEach((action) => store.dispatch({ ...action, crossed: true }));
      });
  });
}
