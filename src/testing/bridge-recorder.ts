import {
  DestroyRef,
  type EnvironmentProviders,
  inject,
  makeEnvironmentProviders,
} from '@angular/core';
import { Events } from '@ngrx/signals/events';
import type { Action } from '@ngrx/store';
import { injectDelivery } from '../runtime/delivery/inject-delivery';
import { observeUntilDestroyed } from '../runtime/delivery/observe';
import type { AnyEvent } from '../signals/any-event';
import { provideEarly } from '../runtime/providers/provide-early';
import {
  type BridgeCrossing,
  observeCrossings,
} from '../runtime/diagnostics/trace/bridge-crossing';

/** NgRx's and the bridge's housekeeping. Router actions are the app's business, and are kept. */
const HOUSEKEEPING = /^@ngrx\/(store\/|effects\/|store-events-bridge\/|event \()/;

/**
 * What each side of one app received, and what crossed, oldest first.
 *
 * @example
 * ```ts
 * expect(TestBed.inject(BridgeRecorder).events).toEqual([authEvents.loggedOut()]);
 * ```
 */
export abstract class BridgeRecorder {
  abstract readonly actions: readonly Action[];
  abstract readonly events: readonly AnyEvent[];
  abstract readonly crossings: readonly BridgeCrossing[];
  /** Forgets what has been recorded so far. */
  abstract clear(): void;
}

/**
 * Provides a `BridgeRecorder` that records from start-up until the injector is destroyed.
 *
 * @example
 * ```ts
 * TestBed.configureTestingModule({
 *   providers: [provideMockStore(), provideStoreEventsBridge(links), provideBridgeRecorder()],
 * });
 * ```
 */
export function provideBridgeRecorder(): EnvironmentProviders {
  return makeEnvironmentProviders([
    { provide: BridgeRecorder, useFactory: createRecorder },
    provideEarly(() => inject(BridgeRecorder)),
  ]);
}

function createRecorder(): BridgeRecorder {
  const recorder = {
    actions: [] as Action[],
    events: [] as AnyEvent[],
    crossings: [] as BridgeCrossing[],
    clear: () => void Object.assign(recorder, { actions: [], events: [], crossings: [] }),
  };

  observeUntilDestroyed(injectDelivery(provideBridgeRecorder), {
    settled({ action }) {
      if (!HOUSEKEEPING.test(action.type)) recorder.actions.push(action);
    },
  });
  observeCrossings((crossing) => recorder.crossings.push(crossing));
  const subscription = inject(Events)
    .on()
    .subscribe((event) => recorder.events.push(event));
  inject(DestroyRef).onDestroy(() => subscription.unsubscribe());

  return recorder;
}
