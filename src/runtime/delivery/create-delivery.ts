import { EnvironmentInjector, inject, NgZone } from '@angular/core';
import { type Action, INIT, UPDATE } from '@ngrx/store';
import { queueScheduler, type Subscription } from 'rxjs';
import { isMessage } from '../links/is-message';
import type { BridgeDirection } from '../links/link-models';
import { createLinkRegistry } from '../links/link-registry';
import type { AnyEvent } from '../../signals/any-event';
import { createReporter } from '../../signals/create-reporter';
import { CLASSIC_STORE, EVENT_QUEUE } from '../../signals/event-queue';
import type { BridgedStore, Delivery, RootReducer, Turn } from './delivery-models';
import {
  encloseMetaReducers,
  patchActions,
  patchDevtools,
  patchDispatcher,
  patchScannedActions,
} from './patch-ngrx';

/**
 * The whole delivery mechanism, in the order in which a message passes it. The numbers are the
 * guarantees in docs/guarantees.md.
 *
 * NgRx runs classic reducers, effects and event handlers as tasks on RxJS's `queueScheduler`, and
 * event reducers at once. Each action is a turn in `pending` until the Store has reduced it. Its
 * events are handed over only once the Store has queued it, so their handlers queue up behind it
 * (2). Nothing is deferred beyond that queue (4).
 *
 * With `provideEventQueue()`, a linked event only dispatches its action. Its reducers and handlers
 * get it in that action's turn (7).
 */
export function createDelivery(): Delivery {
  const injector = inject(EnvironmentInjector);
  const zone = inject(NgZone);
  const store = inject(CLASSIC_STORE) as BridgedStore;
  const queue = inject(EVENT_QUEUE, { optional: true });
  const report = createReporter(injector);
  const links = createLinkRegistry(report);

  const pending: Turn[] = [];
  const notHandedOver: Turn[] = [];
  /** Filled under DevTools only, where an app that injects `State` has each action reduced twice. */
  const finished = new WeakSet<Action>();
  /** The type of the action that the bridge itself is dispatching. */
  let outgoingType: string | undefined;
  let reducingTurn: Turn | undefined;
  let isEnqueuing = false;
  let sweeper: Subscription | undefined;

  // A message is dispatched.

  const nativeNext = patchActions((action) => {
    // What is no action is NgRx's to refuse.
    if (!isMessage(action)) return nativeNext(action);

    // What the bridge produced does not cross back (1), even if a subclass of Store has copied it.
    if (action.type !== outgoingType) return enqueueAction(action, nativeNext);
    outgoingType = undefined;
    nativeNext(action);
  });

  function dispatchEvent(message: Action, config?: unknown): void {
    const event = links.asEvent(message) as AnyEvent;
    const actions = translate('toStore', event);
    if (!actions) return;

    if (!queue) {
      if (!actions.length) return runEventReducers([event], config);
      // A busy Store only queues the actions, but the event reducers are due now (5).
      return zone.run(() => handOver(sendActions(actions, event, config)));
    }

    const carriers = actions.length ? actions : delivery.findCarrier?.(event);
    if (carriers) return void sendActions(carriers, event);

    const previous = pending.at(-1);
    queueScheduler.schedule(() => {
      if (previous?.isQueued) settleIgnored(previous);
      queue.takeTurn(event);
    });
  }

  if (queue) queue.dispatch = dispatchEvent;
  const toEventReducers: (event: AnyEvent, config: unknown) => void = queue
    ? queue.runReducers
    : patchDispatcher(dispatchEvent);

  /** Returns the last action's turn. The event goes with the first. */
  function sendActions(actions: readonly Action[], event: Action, config?: unknown): Turn {
    const unsent = [...actions];
    let last: Turn | undefined;
    const sendRest = (): void => {
      while (unsent.length) {
        const action = unsent.shift() as Action;
        last = { action, events: last ? [] : [event], config, hasMore: !!unsent.length };
        enqueue(last, dispatchToStore);
      }
    };
    // An idle Store would run the first action's effects before it got the second (3).
    if (unsent.length > 1) queueScheduler.schedule(sendRest);
    sendRest();
    return last as Turn;
  }

  const nativeDevtoolsNext = patchDevtools((command: Action & { action?: Action }) => {
    const forward = (): void => nativeDevtoolsNext?.(command);
    if (command.action) return enqueueAction(command.action, forward);
    if (command.type !== UPDATE) return forward();

    const turn: Turn = { action: command, events: [] };
    // DevTools reduces it, but shows it to no effect.
    enqueue(turn, () => {
      forward();
      queueScheduler.schedule(() => settle(turn, 'answered'));
    });
  });

  function enqueueAction(action: Action, dispatch: (action: Action) => void): void {
    const events = translate('toEvents', action);
    if (events) enqueue({ action, events, linksAdded: links.added }, dispatch);
  }

  /** Returns nothing if the message is to be dropped. */
  function translate(direction: BridgeDirection, message: Action): Action[] | undefined {
    for (const observer of delivery.observers) observer.dispatching?.(message);
    const result = links.translate(direction, message);
    for (const observer of delivery.observers) {
      if (observer.translated?.(direction, message, result) === false) return undefined;
    }
    return result;
  }

  function dispatchToStore(action: Action): void {
    outgoingType = action.type;
    try {
      store.get().dispatch(action);
    } finally {
      outgoingType = undefined;
    }
  }

  function enqueue(turn: Turn, dispatch: (action: Action) => void): void {
    const isNested = isEnqueuing;
    pending.push(turn);
    notHandedOver.push(turn);
    isEnqueuing = true;
    try {
      dispatch(turn.action);
    } finally {
      turn.isQueued = true;
      isEnqueuing = isNested;
      if (!isNested) sweep();
    }
  }

  // The Store reduces it.

  function outerMetaReducer(reducer: RootReducer): RootReducer {
    return (state, action) => {
      // A DevTools replay has no turn, so it crosses nothing (1).
      const turn = findTurn(action);
      reducingTurn = turn;
      let next = reducer(state, action);
      reducingTurn = undefined;
      if (!turn) return next;

      turn.outcome = 'answered';
      // It crosses even if a meta-reducer has blocked it, since effects get it too.
      handOver(turn);
      for (const observer of delivery.observers) next = observer.reduced?.(next, turn) ?? next;
      return next;
    };
  }

  function innerMetaReducer(reducer: RootReducer): RootReducer {
    return (state, action) => {
      const turn = reducingTurn;
      const isOwn = !!turn && !turn.passed && action.type === turn.action.type;
      if (isOwn) turn.passed = action;

      // The event reducers run last, so that they start from what the meta-reducers have passed.
      let reduce: RootReducer = (state, action) => {
        if (isOwn) handOver(turn);
        return reducer(state, action);
      };
      for (const observer of delivery.observers) {
        reduce = observer.reducing?.(reduce, turn, isOwn) ?? reduce;
      }
      return reduce(state, action);
    };
  }

  /** The action may be a copy, made by a meta-reducer or by a subclass of NgRx's classes. */
  function findTurn(action: Action): Turn | undefined {
    return (
      pending.find((turn) => turn.action === action) ??
      pending.find((turn) => turn.action.type === action.type && !finished.has(action))
    );
  }

  /** Gives the events side each turn up to `last` once (1), oldest first (3). */
  function handOver(last: Turn): void {
    while (!last.isHandedOver) {
      const turn = notHandedOver.shift() as Turn;
      turn.isHandedOver = true;
      // A route has opened since the dispatch, and its classic slices would get the action.
      if (!turn.events.length && (turn.linksAdded ?? Infinity) < links.added) {
        turn.events = links.translate('toEvents', turn.action);
      }
      runEventReducers(turn.events, turn.config, turn);
    }
  }

  function runEventReducers(events: readonly Action[], config: unknown, turn?: Turn): void {
    let run = (): void => {
      for (const event of events) toEventReducers(event as AnyEvent, config);
    };
    for (const observer of delivery.observers) run = observer.handingOver?.(run, turn) ?? run;
    run();
  }

  // Its effects see it, after both sides' reducers (2).

  const toEffects = patchScannedActions((action) => {
    let turn = findTurn(action);
    if (turn) {
      if (nativeDevtoolsNext) finished.add(action);
      settle(turn, 'answered');
    } else if (action.type !== INIT && !finished.has(action)) {
      // What is typed into the DevTools extension is seen here first, and has been reduced.
      enqueueAction(action, () => settle((turn = pending.at(-1) as Turn), 'typed'));
    }
    const outerEvents = store.events;
    store.events = turn?.events ?? [];
    delivery.toEffects?.(action);
    store.events = outerEvents;
  });

  function settle(turn: Turn, outcome: Turn['outcome']): void {
    const isLate = !turn.isHandedOver;
    turn.outcome ??= outcome;
    handOver(turn);
    if (pending[0] === turn) pending.shift();
    else if (pending.includes(turn)) pending.splice(pending.indexOf(turn), 1);
    for (const observer of delivery.observers) observer.settled?.(turn);
    // The Store emitted before the event reducers ran, or not at all.
    if (isLate || outcome === 'ignored') queue?.emitState();
  }

  /** The Store has passed over the turns up to `last`: it is a mock, or it has ended. */
  function settleIgnored(last: Turn): void {
    if (queue && injector.destroyed) return dropPending();

    while (pending.includes(last)) {
      const [turn] = pending;
      settle(turn, 'ignored');
      for (const event of turn.events) queue?.runHandlers(event as AnyEvent);
    }
  }

  /** Schedules a task behind the pending turns, which finds those that the Store has not reduced. */
  function sweep(): void {
    const last = pending.at(-1);
    // One task serves a whole burst, because draining the queue is quadratic in its length.
    if (!last || sweeper?.closed === false) return;

    let hasRun = false;
    sweeper = queueScheduler.schedule(function () {
      hasRun = true;
      settleIgnored(last);
      this.unsubscribe();
      sweep();
    });
    // If a task throws, RxJS drops all that are queued.
    sweeper.add(() => hasRun || dropPending());
  }

  /** No reducer may get these turns later. */
  function dropPending(): void {
    const handedOver = pending.splice(0).filter(({ isHandedOver }) => isHandedOver);
    notHandedOver.length = 0;
    for (const turn of handedOver) settle(turn, 'ignored');
  }

  const delivery: Delivery = {
    injector,
    links,
    pending,
    observers: [],
    toEffects,
    store,
    metaReducer: () => encloseMetaReducers(outerMetaReducer, innerMetaReducer),
    send: (action) => enqueue({ action, events: [] }, dispatchToStore),
    report,
  };
  return delivery;
}
