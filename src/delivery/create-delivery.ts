import { inject, Injector, NgZone, untracked } from '@angular/core';
import { Dispatcher } from '@ngrx/signals/events';
import { type Action, ActionsSubject, ScannedActionsSubject, Store } from '@ngrx/store';
import { queueScheduler, type Subscription } from 'rxjs';
import { isMessage } from '../links/is-message';
import type { BridgeDirection } from '../links/link-models';
import { createLinkRegistry } from '../links/link-registry';
import { createReporter } from './create-reporter';
import type { Delivery, Turn } from './delivery-models';
import { intercept } from './intercept';

/**
 * The whole delivery mechanism. The numbers are the guarantees in docs/guarantees.md.
 *
 * NgRx runs classic reducers, effects and event handlers as tasks on RxJS's `queueScheduler`, and
 * event reducers at once. Each action waits in `pending` until the Store has reduced it. Its events
 * are handed over only once the Store has queued it, so their handlers queue up behind it (2).
 * Nothing is deferred beyond that queue (4).
 */
export function createDelivery(): Delivery {
  const injector = inject(Injector);
  const zone = inject(NgZone);
  const report = createReporter(injector);
  const links = createLinkRegistry(report);
  const pending: Turn[] = [];
  let handedOverCount = 0;
  let depth = 0;
  let store: Store | undefined;
  let ownAction: Action | undefined;
  let sweeper: Subscription | undefined;

  const start = (): Store => (store ??= injector.get(Store));
  const indexOf = (action: Action): number => pending.findIndex((turn) => turn.action === action);

  const nativeNext = intercept(inject(ActionsSubject), 'next', (action: Action) => {
    // What the bridge produced does not cross back (1). What is no action is NgRx's to refuse.
    if (action === ownAction || !isMessage(action)) {
      ownAction = undefined;
      return nativeNext(action);
    }
    const events = translate('toEvents', action);
    if (events) enqueue({ action, events }, nativeNext);
  });

  const nativeDispatch = intercept(
    inject(Dispatcher),
    'dispatch',
    (event: Action, config?: unknown) => {
      const actions = translate('toStore', event);
      if (!actions?.length) return actions && nativeDispatch(event, config);

      let sent = 0;
      const sendRest = (): void => {
        while (sent < actions.length) {
          const index = sent++;
          send({
            action: actions[index],
            events: index ? [] : [event],
            config,
            hasMore: sent < actions.length,
          });
        }
      };
      zone.run(() => {
        // An idle Store would run the first action's effects before it got the second (3).
        if (actions.length > 1) queueScheduler.schedule(sendRest);
        sendRest();
        // A busy Store has only queued them, but the event reducers are due now (5).
        handOver(pending.length - 1);
      });
    },
  );

  const metaReducer: Delivery['metaReducer'] = (reducer) => (state, action) => {
    // A DevTools replay has no turn, so it crosses nothing (1).
    const index = indexOf(action);
    const turn: Turn | undefined = pending[index];
    handOver(index);
    delivery.observers?.reducing(turn);
    const next = reducer(state, action);
    return delivery.observers?.reduced(turn, next) ?? next;
  };

  // Subscribed before the Store is built, and so before any effect (2). A mock Store has none.
  inject(ScannedActionsSubject, { optional: true })?.subscribe((action) => {
    if (delivery.isReleasing) return;
    const index = indexOf(action);
    if (index >= 0) return settle(index);

    // An action typed into DevTools is seen here first. The Store's initial one does not cross.
    const events = store && translate('toEvents', action);
    if (events) settle(pending.push({ action, events }) - 1);
  });

  /** Returns nothing if the message is to be dropped. */
  function translate(direction: BridgeDirection, message: Action): Action[] | undefined {
    delivery.observers?.dispatching(message);
    const result = links.translate(direction, message);
    if (
      typeof ngDevMode !== 'undefined' &&
      ngDevMode &&
      delivery.observers?.rejects(direction, message, result)
    )
      return;
    delivery.observers?.translated(direction, message, result);
    return result;
  }

  function send(turn: Turn): void {
    const target = start();
    enqueue(turn, (action) => target.dispatch((ownAction = action)));
    ownAction = undefined;
  }

  function enqueue(turn: Turn, dispatch: (action: Action) => void): void {
    pending.push(turn);
    depth++;
    try {
      dispatch(turn.action);
    } finally {
      if (!--depth) sweep();
    }
  }

  /** Gives the events side each turn up to `index` once (1), oldest first (3). */
  function handOver(index: number): void {
    while (handedOverCount <= index && pending[handedOverCount]) untracked(handOverNext);
  }

  function handOverNext(): void {
    const turn = pending[handedOverCount++];
    delivery.observers?.handingOver(turn);
    for (const event of turn.events) nativeDispatch(event, turn.config);
    delivery.observers?.handedOver(turn);
  }

  function settle(index: number): void {
    handOver(index);
    handedOverCount--;
    const turn = pending[index];
    if (index) pending.splice(index, 1);
    else pending.shift();
    delivery.observers?.settled(turn);
  }

  /** Settles what the Store never takes up: it is a mock, or a reducer's error has ended it. */
  function sweep(): void {
    // One task serves a whole burst, because draining the queue is quadratic in its length.
    if (!pending.length || sweeper?.closed === false) return;

    const last = pending[pending.length - 1];
    sweeper = queueScheduler.schedule(function () {
      while (pending.includes(last)) settle(0);
      this.unsubscribe();
      sweep();
    });
  }

  const delivery: Delivery = { links, pending, metaReducer, start, send, report };
  return delivery;
}
