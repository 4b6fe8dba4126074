import type { ProviderToken, Signal } from '@angular/core';
import type { StateSource } from '@ngrx/signals';
import type { Action } from '@ngrx/store';
import type { ParityDifference } from '../../state/create-differ';

/** Where a classic slice and its rewrite parted. */
export interface ParityMismatch {
  readonly name: string;
  /** The first message after which they differ. `@ngrx/store/init` stands for the start. */
  readonly message: Action;
  readonly differences: readonly ParityDifference[];
}

export interface ParityCheckConfig<Slice, State extends object> {
  /** Names the check in reports and for `injectParityCheck`. */
  readonly name: string;
  /** Selects the classic slice. */
  readonly selector: (state: never) => Slice;
  readonly store: ProviderToken<StateSource<State>>;
  /** Gives the store's state the shape of the slice. */
  readonly project?: (state: NoInfer<State>) => NoInfer<Slice>;
  /** Turns a slice into a patch, so that a projected store can follow a root meta-reducer. */
  readonly restore?: (slice: NoInfer<Slice>) => Partial<NoInfer<State>>;
  /** Dotted paths to pass over. `*` stands for any one key. */
  readonly ignore?: readonly string[];
  /** Replaces the console warning, and makes the check run in production too. It may `inject()`. */
  readonly onMismatch?: (mismatch: ParityMismatch) => void;
}

export interface ParityCounts {
  readonly checks: Signal<number>;
  readonly mismatches: Signal<number>;
}
