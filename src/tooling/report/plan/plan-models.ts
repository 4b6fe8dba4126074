// The JSON that `plan --json` prints. docs/plan.md describes it; raise `version` on a breaking change.

import type { Location } from '../../program/location';

export type { Location };

/** A place that could not be read or followed. */
export interface Unresolved extends Location {
  readonly code: string;
  readonly reason: string;
}

/** A named piece of code, and the slice whose feature it belongs to, if any. */
export interface Party extends Location {
  readonly kind: string;
  readonly name: string;
  readonly slice?: string;
}

export type HazardKind =
  | 'root-meta-reducer'
  | 'feature-meta-reducer'
  | 'initial-state'
  | 'shape-match'
  | 'duplicate-type'
  | 'unregistered-link'
  | 'unlinked-event'
  | 'doubled-effect';

export interface Hazard extends Location {
  readonly app: string;
  readonly kind: HazardKind;
  /** A fault is wrong now, and fails `--check`. A warning can go wrong in a move. A note cannot. */
  readonly severity: 'fault' | 'warning' | 'note';
  readonly message: string;
  /** The slices whose move it endangers. */
  readonly slices: readonly string[];
}

export interface NeededLink {
  readonly type: string;
  readonly use: 'bridgeActions' | 'bridgeEvents' | 'actionToEvent';
  /** Other features use the message, so the link outlasts this slice's move. */
  readonly isShared: boolean;
  readonly isRegistered: boolean;
}

export interface SlicePlan extends Location {
  readonly app: string;
  readonly key: string;
  readonly status: 'classic' | 'shadowed' | 'moved';
  /**
   * As `status`, but a moved slice is hosted while it runs a classic reducer, and then native. It is
   * done when no classic code is left, and only its mirror has to stay.
   */
  readonly stage: 'classic' | 'shadowed' | 'hosted' | 'native' | 'done';
  /** Set if the reducer is a library's, which leaves nothing to move. */
  readonly library?: string;
  readonly actions: readonly {
    readonly type: string;
    readonly declaredAt?: Location;
    readonly alsoHandledBy: readonly Party[];
  }[];
  /** Its reducer also takes actions by something other than their type, so `actions` lacks those. */
  readonly matchesByShape: boolean;
  readonly effects: readonly (Party & {
    readonly relations: readonly ('listens' | 'dispatches' | 'selects')[];
  })[];
  /** The selectors and `select` calls of other features that read the slice. */
  readonly readers: readonly Party[];
  readonly links: readonly NeededLink[];
  readonly needsMirror: boolean;
  readonly mirrorNeeds: readonly (Location & { readonly reason: string })[];
  /** The slices that it reads, or whose actions it handles. */
  readonly dependsOn: readonly string[];
  /** All classic code that it still has, in its own feature too. */
  readonly remaining: {
    readonly cases: readonly Location[];
    readonly effects: readonly Party[];
    readonly dispatchers: readonly Party[];
    readonly readers: readonly Party[];
  };
  /** What could not be followed and may concern it, so that its lists may be incomplete. */
  readonly unresolved: readonly (Unresolved & {
    readonly about: 'reducer' | 'reader' | 'listener' | 'dispatcher';
  })[];
  /** The command that takes it one step on. */
  readonly next?: string;
}

/** A SignalStore that reduces events and has no part in the Store, as a finished slice is. */
export interface DoneStore extends Location {
  readonly app: string;
  readonly name: string;
}

export interface OrderEntry {
  readonly app: string;
  readonly key: string;
  readonly score: number;
  readonly reason: string;
}

export interface UnneededLink extends Location {
  readonly app: string;
  readonly type: string;
  readonly reason: string;
}

/** One thing that keeps the Store. */
export interface StoreCause {
  readonly cause: string;
  readonly wayOut?: string;
  readonly places: readonly Location[];
  /** The classic code that only waits for those. */
  readonly waiting: readonly Location[];
}

export interface Plan {
  readonly version: 1;
  readonly totals: Readonly<
    Record<'files' | 'actions' | 'effects' | 'slices' | 'references' | 'resolvedReferences', number>
  >;
  readonly apps: readonly string[];
  readonly slices: readonly SlicePlan[];
  readonly done: readonly DoneStore[];
  readonly order: readonly OrderEntry[];
  readonly hazards: readonly Hazard[];
  readonly unneededLinks: readonly UnneededLink[];
  readonly unresolved: readonly Unresolved[];
  /** That of the closest package.json, or else of the planned folder. */
  readonly name?: string;
  /** The cause that frees most comes first. */
  readonly keepsStore?: readonly StoreCause[];
  /** The command that takes the whole workspace on, unless it would change nothing. */
  readonly next?: string;
}
