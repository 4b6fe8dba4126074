import { inject, Injector, NgZone, untracked } from '@angular/core';
import { Dispatcher } from '@ngrx/signals/events';
import { type Action, ActionsSubject, ScannedActionsSubject, Store } from '@ngrx/store';
import { queueScheduler, type Subscription } from 'rxjs';
import { isMessage } from '../links/is-message';
import type { BridgeDirection } from '../links/link-models';
import { createLinkRegistry } from '../links/link-registry';
import { createReporter } from './create-reporter';
import type { Delivery, DeliveryObserver, Turn } from './delivery-models';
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
  let observers: readonly DeliveryObserver[] = [];
  let store: Store | undefined;
  let ownAction: Action | undefined;
  let depth = 0;
  let sweeper: Subscription | undefined;

  const start = (): Store => (store ??= injector.get(Store));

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

      let isSent = false;
      const sendOnce = (): void => {
        if (isSent) return;
        isSent = true;
        actions.forEach((action, i) =>
          send({ action, events: i ? [] : [event], config, hasMore: i < actions.length - 1 }),
        );
        // A busy Store has only queued them, but the event reducers are due now (5).
        if (pending.length) handOverThrough(pending[pending.length - 1]);
      };
      zone.run(() => {
        // An idle Store would run the first action's effects before it got the second (3).
        if (actions.length > 1) queueScheduler.schedule(sendOnce);
        sendOnce();
      });
    },
  );

  // Subscribed before the Store is built, and so before any effect (2). A mock Store has none.
  inject(ScannedActionsSubject, { optional: true })?.subscribe((action) => {
    const turn = findTurn(action);
    if (turn) return settle(turn);

    // An action typed into DevTools is seen here first. The Store's initial one does not cross.
    const events = store && untracked(() => translate('toEvents', action));
    if (events) settle(pending[pending.push({ action, events }) - 1]);
  });

  /** Returns nothing if the message is to be dropped. */
  function translate(direction: BridgeDirection, message: Action): Action[] | undefined {
    for (const observer of observers) observer.dispatching?.(message);
    const result = links.translate(direction, message);
    if (ngDevMode && observers.some((observer) => observer.rejects?.(direction, message, result)))
      return;
    for (const observer of observers) observer.translated?.(direction, message, result);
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

  function findTurn(action: Action): Turn | undefined {
    return pending.find((turn) => turn.action === action);
  }

  /** Gives the events side each turn once (1), oldest first (3). */
  function handOverThrough(last: Turn): void {
    while (!last.isHandedOver) {
      const turn = pending[handedOverCount++];
      turn.isHandedOver = true;
      untracked(() => {
        for (const observer of observers) observer.handingOver?.(turn);
        for (const observer of observers) observer.applying?.(turn);
        for (const event of turn.events) nativeDispatch(event, turn.config);
        for (const observer of observers) observer.handedOver?.(turn);
      });
    }
  }

  function settle(turn: Turn): void {
    handOverThrough(turn);
    if (pending[0] === turn) pending.shift();
    else pending.splice(pending.indexOf(turn), 1);
    handedOverCount--;
    turn.isSettled = true;
    for (const observer of observers) observer.settled?.(turn);
  }

  /** Settles what the Store never takes up: it is a mock, or a reducer's error has ended it. */
  function sweep(): void {
    const last = pending.at(-1);
    // One task serves a whole burst, because draining the queue is quadratic in its length.
    if (!last || sweeper?.closed === false) return;
    sweeper = queueScheduler.schedule(function () {
      while (!last.isSettled && pending.length) settle(pending[0]);
      this.unsubscribe();
      sweep();
    });
  }

  return {
    links,
    pending,
    start,
    send,
    report,
    metaReducer: (reducer) => (state, action) => {
      // A DevTools replay has no turn, so it crosses nothing (1).
      const turn = findTurn(action);
      if (turn) handOverThrough(turn);
      for (const observer of observers) observer.reducing?.(turn);
      let next = reducer(state, action);
      for (const observer of observers) next = observer.reduced?.(turn, next) ?? next;
      return next;
    },
    observe(observer) {
      observers = [...observers, observer];
      return () => (observers = observers.filter((other) => other !== observer));
    },
  };
}
