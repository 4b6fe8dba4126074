import type { Action, MetaReducer } from '@ngrx/store';
import type { BridgeDirection } from '../links/link-models';
import type { LinkRegistry } from '../links/link-registry';

/** One action on its way through the Store, with the events that count as the same message. */
export interface Turn {
  readonly action: Action;
  readonly events: readonly Action[];
  /** The scope that the event was dispatched with. */
  readonly config?: unknown;
  /** One event became several actions, and this is not the last of them. */
  readonly hasMore?: boolean;
}

export type RootState = Record<string, unknown>;

/** The points at which the optional parts join in, in the order they occur. None may throw. */
export interface DeliveryObserver {
  /** A message was dispatched, and its links have not been looked up yet. */
  dispatching?(message: Action): void;
  /** Dev mode only: returning `true` keeps the message from both sides. */
  rejects?(direction: BridgeDirection, source: Action, result: readonly Action[]): boolean;
  /** `result` is what the other side will get, and is empty for an unlinked message. */
  translated?(direction: BridgeDirection, source: Action, result: readonly Action[]): void;
  /** The event reducers are about to run. Every turn gets here once, in the order of dispatch. */
  handingOver?(turn: Turn): void;
  /** The moment to change a SignalStore: every observer has been told, and none has looked yet. */
  applying?(turn: Turn): void;
  handedOver?(turn: Turn): void;
  /** The classic reducers are about to run. A DevTools replay has no turn. */
  reducing?(turn: Turn | undefined): void;
  /** The classic reducers have run. Returning a state replaces theirs. */
  reduced?(turn: Turn | undefined, state: RootState): RootState | void;
  /** The effects are about to see the action, or the Store will never reduce it. */
  settled?(turn: Turn): void;
}

/** All observers as one. */
export interface ObserverGroup extends Required<Omit<DeliveryObserver, 'applying'>> {
  add(observer: DeliveryObserver): () => void;
}

export interface Delivery {
  readonly links: LinkRegistry;
  readonly metaReducer: MetaReducer<RootState>;
  /** The turns that the Store has yet to finish, oldest first. */
  readonly pending: readonly Turn[];
  /** Builds the Store, unless something else has. */
  start(): void;
  /** Dispatches the turn's action without looking up its links. */
  send(turn: Turn): void;
  /** Effects are catching up on actions that have crossed already. */
  isReleasing?: boolean;
  /** Absent until something observes, so an app without the optional parts pays nothing. */
  observers?: ObserverGroup;
  /** Passes an error to the app's `ErrorHandler`. Never throws. */
  report(error: Error): void;
}
