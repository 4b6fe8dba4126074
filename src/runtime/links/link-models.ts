import type { Action } from '@ngrx/store';

/** The way in which a message crosses. */
export type BridgeDirection = 'toEvents' | 'toStore';

/** Options of `bridgeActions` and `bridgeEvents`. */
export interface BridgeOptions {
  /** The way in which the messages cross. Defaults to `'both'`. */
  readonly direction?: BridgeDirection | 'both';
}

/** Says which messages cross and how they are reshaped. Its member is not public API. */
export interface BridgeLink {
  readonly ɵrules: readonly LinkRule[];
}

/** Links and groups of links. */
export type BridgeLinks = readonly (
  BridgeLink | readonly BridgeLink[] | { readonly [name: string]: BridgeLink }
)[];

/** The part of a link that covers one direction and one type. */
export interface LinkRule {
  readonly direction: BridgeDirection;
  /** Absent when `translate` has to see every message. */
  readonly type?: string;
  /** Rules that share a direction, a type and this function count as one. */
  readonly translate: Translate;
  /** The function that marked the type. Set in dev mode only, and never for a translator. */
  readonly marker?: string;
}

export type Translate = (message: Action) => unknown;

/** An action creator or an event creator. */
export type MessageCreator<Message extends Action = Action> = ((...args: never) => Message) & {
  readonly type: string;
};

/**
 * The payload that an action's props become. Where all props are optional, an action may carry
 * none, and its event then has no payload.
 */
export type ActionPayload<A> = A extends unknown
  ? keyof A extends 'type'
    ? void
    : { [Key in keyof A as Exclude<Key, 'type'>]: A[Key] } extends infer Props
      ? {} extends Props
        ? Props | undefined
        : Props
      : never
  : never;
