import type { Action } from '@ngrx/store';
import type { Delivery, Turn } from '../delivery/delivery-models';
import type { Slice } from './slice';

/** NgRx's runtime checks pass over a type that starts with `@ngrx`. */
export const MIRROR_SYNC = '@ngrx/store-events-bridge/mirror';

/** Where the app's messages are at this moment. */
export interface Progress {
  readonly delivery: Delivery;
  /** The event reducers are running for a turn. */
  isHandingOver: boolean;
  /** The turn that the Store is reducing. A DevTools replay has none. */
  turn?: Turn;
  /** The slices' reducers are being called with that turn's action, for the first time. */
  isOwnCall: boolean;
  /** It is also the action that the hosted reducers got. */
  isExpectedCall: boolean;
}

/**
 * A SignalStore as a slice of the Store. The store can be ahead of the Store's queue, so each turn
 * has a snapshot of its own. The methods are in the order in which a turn calls them.
 */
export interface Replica {
  /** The Store has this value for the slice. */
  follow(slice: unknown): void;
  /** Gets each change of the store that the bridge did not write. */
  notePatch(changes: Slice): void;
  /** The store may have changed since the last snapshot. If not, the next two are skipped. */
  isDirty: boolean;
  /** Notes the changes that came before the turn. */
  beforeHandOver(): void;
  takeSnapshot(turn: Turn): void;
  /** The slice's reducer. */
  reduce(slice: unknown, action: Action): unknown;
  /** The Store has ended the turn with this value. Returns the value that it should have. */
  commit(turn: Turn, slice: unknown): unknown;
  /** The last call of `reduce` returned the turn's snapshot: no meta-reducer had stepped in. */
  wasSnapshot(): boolean;
  /** The store has changed since its last snapshot, in a way that the slice shows. */
  hasNews(): boolean;
  /** Called when the store may have news. */
  onNews?: () => void;
}
