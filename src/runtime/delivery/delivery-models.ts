import type { EnvironmentInjector } from '@angular/core';
import type { Action, ActionReducer, MetaReducer, Store } from '@ngrx/store';
import type { BridgeDirection } from '../links/link-models';
import type { LinkRegistry } from '../links/link-registry';
import type { ClassicStore } from '../../signals/event-queue';

export type RootState = Record<string, unknown>;
export type RootReducer = ActionReducer<RootState>;

/** One action on its way through the Store, with the events that count as the same message. */
export interface Turn {
  readonly action: Action;
  events: readonly Action[];
  /** `LinkRegistry.added` when the action was translated. Absent for one that the bridge made. */
  readonly linksAdded?: number;
  /** The scope that the event was dispatched with. */
  readonly config?: unknown;
  /** One event became several actions, and this is not the last of them. */
  readonly hasMore?: boolean;
  /** Its `dispatch` has returned. */
  isQueued?: boolean;
  /** The event reducers have got it, or are getting it. */
  isHandedOver?: boolean;
  /** The action as the meta-reducers passed it on to the slices' reducers. */
  passed?: Action;
  /** How the Store dealt with an action that may never have been passed on. `typed` is into DevTools. */
  outcome?: 'answered' | 'typed' | 'ignored';
}

/** The points at which the optional parts join in, in the order they occur. None may throw. */
export interface DeliveryObserver {
  /** A message was dispatched, and its links have not been looked up yet. */
  dispatching?(message: Action): void;
  /**
   * `result` is what the other side will get, and is empty for an unlinked message. Returning
   * `false` keeps the message from both sides.
   */
  translated?(
    direction: BridgeDirection,
    source: Action,
    result: readonly Action[],
  ): boolean | void;
  /**
   * Wraps one call of the slices' reducers, inside every meta-reducer. A DevTools replay has no
   * turn. `isOwn` holds for the first call with the turn's own action.
   */
  reducing?(reduce: RootReducer, turn: Turn | undefined, isOwn: boolean): RootReducer;
  /** Wraps the event reducers' run: once for each turn, in order, and for each unlinked event. */
  handingOver?(runEventReducers: () => void, turn: Turn | undefined): () => void;
  /** The meta-reducers have returned. The result replaces theirs. */
  reduced?(state: RootState, turn: Turn): RootState;
  /** The effects are about to see the action, or the Store will never take it up. */
  settled?(turn: Turn): void;
}

/** The app's Store, as the bridge shows it to the event queue. */
export interface BridgedStore extends ClassicStore {
  /** Builds the Store at the first call. Later calls also work while the app is destroyed. */
  get(): Store<RootState>;
  /** The events of the action that effects are getting. */
  events: readonly Action[];
  /** Gets each state before a `toSyncObservable` reads its signals. */
  onState?: (state: RootState) => void;
}

export interface Delivery {
  /** The injector that has the bridge. */
  readonly injector: EnvironmentInjector;
  readonly links: LinkRegistry;
  /** The turns that the Store has yet to finish, oldest first. */
  readonly pending: readonly Turn[];
  /** Replaced rather than changed, because observers come and go while they are being called. */
  observers: readonly DeliveryObserver[];
  readonly store: BridgedStore;
  /** The last step of an action. Start-up replaces it for a while. A mock Store has none. */
  toEffects: ((action: Action) => void) | null;
  /** With the queue: the action that an unlinked event needs, for the Store to show its changes in its turn. */
  findCarrier?(event: Action): Action[] | undefined;
  /** Creates the entry for `META_REDUCERS`. Needs an injection context. */
  metaReducer(): MetaReducer;
  /** Dispatches an action of the bridge's own, which does not cross. */
  send(action: Action): void;
  /** Passes an error to the app's `ErrorHandler`. Never throws. */
  report(error: Error): void;
}
