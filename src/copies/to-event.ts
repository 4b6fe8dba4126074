// Gives actions, and their creators, the shape of events.

import type { EventCreator } from '@ngrx/signals/events';

interface Message {
  type: string;
}

type MessageCreator<Made = Message> = ((...args: never[]) => Made) & Message;

type PropsOf<Made> = Made extends unknown
  ? keyof Made extends 'type'
    ? void
    : { [Key in keyof Made as Exclude<Key, 'type'>]: Made[Key] } extends infer Props
      ? Record<never, never> extends Props
        ? Props | undefined
        : Props
      : never
  : never;

export type EventOf<Made extends Message> = Made extends unknown
  ? { type: Made['type']; payload: PropsOf<Made> }
  : never;

export type EventsOf<Source> =
  Source extends MessageCreator<infer Made>
    ? EventCreator<Source['type'], PropsOf<Made>>
    : { readonly [Name in keyof Source]: EventsOf<Source[Name]> };

export type AsEvents<Source> = Source extends MessageCreator
  ? Source extends MessageCreator<{ payload: unknown }>
    ? Source
    : EventCreator<Source['type'], void>
  : { readonly [Name in keyof Source]: AsEvents<Source[Name]> };

/** The action's props become the event's payload. */
export function toEvent<Made extends Message>({ type, ...props }: Made): EventOf<Made> {
  return (Object.keys(props).length ? { type, payload: props } : { type }) as EventOf<Made>;
}

/** An event creator for each action creator. It takes the action's props as its payload. */
export function eventsOf<Source extends object>(source: Source): EventsOf<Source> {
  if (typeof source === 'function') {
    const { type } = source as Source & Message;
    const create = (payload: unknown): object =>
      payload === undefined ? { type } : { type, payload };
    return Object.assign(create, { type }) as EventsOf<Source>;
  }
  const group: Record<string, unknown> = {};
  for (const [name, member] of Object.entries(source))
    if (typeof member === 'function') group[name] = eventsOf(member);
  return group as EventsOf<Source>;
}

/** Only changes the type, for actions that have a `payload` or no props, and so are events already. */
export function asEvents<Source extends object>(source: Source): AsEvents<Source> {
  return source as AsEvents<Source>;
}
