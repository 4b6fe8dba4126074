import { event } from '@ngrx/signals/events';
import { type Action, createAction, props } from '@ngrx/store';
import fc from 'fast-check';
import {
  actionToEvent,
  bridgeActions,
  bridgeEvents,
  type BridgeLink,
  eventToAction,
} from 'ngrx-store-events-bridge';

export type Side = 'store' | 'events';
export type Message = { type: string; id?: number; payload?: unknown };
type AnyEvent = { type: string; payload: unknown };

const KIND_COUNT = 6;
const side = fc.constantFrom<Side>('store', 'events');
const kindIndex = fc.nat(KIND_COUNT - 1);
const dispatches = fc.array(fc.record({ kind: kindIndex, side }), { minLength: 1, maxLength: 3 });

/** Kinds of message, code that reacts to one kind by dispatching later kinds, and a script. */
export const randomApp = fc.record({
  kinds: fc.array(
    fc.record({
      link: fc.constantFrom('actions', 'events', 'creator', 'string', 'predicate', 'none'),
      direction: fc.constantFrom('both', 'both', 'toEvents', 'toStore'),
      copies: fc.constantFrom(1, 1, 2, 0),
    }),
    { minLength: KIND_COUNT, maxLength: KIND_COUNT },
  ),
  reactions: fc.array(
    fc
      .record({
        in: fc.constantFrom('effect', 'handler', 'selector'),
        on: fc.nat(KIND_COUNT - 2),
        returns: fc.boolean(),
        dispatches,
      })
      .map((reaction) => ({
        ...reaction,
        dispatches: reaction.dispatches.map(({ kind, side }) => ({
          kind: reaction.on + 1 + (kind % (KIND_COUNT - 1 - reaction.on)),
          side,
        })),
      })),
    { minLength: 2, maxLength: 7 },
  ),
  script: dispatches,
  devtools: fc.boolean(),
  bridgeFirst: fc.boolean(),
});

export type RandomApp = typeof randomApp extends fc.Arbitrary<infer App> ? App : never;

export const kindOf = ({ type }: Action) => Number(/^kind (\d)/.exec(type)?.[1] ?? NaN);
export const idOf = ({ id, payload }: Message) => id ?? (payload as { id: number }).id;

/** One kind of message: its links, and an independent statement of what they should do. */
export function createKind({ link, direction, copies }: RandomApp['kinds'][number], index: number) {
  const type = `kind ${index}`;
  const isMarked = link === 'actions' || link === 'events';
  const crosses = (way: string) => link !== 'none' && (direction === 'both' || direction === way);
  const copyTypes = isMarked
    ? [type]
    : Array.from({ length: copies }, (_, copy) => `${type} copy ${copy}`);

  const asEvent = (type: string, id: number) => ({ type, payload: { id } });
  const asAction = (type: string, id: number) =>
    link === 'events' ? asEvent(type, id) : { type, id };
  const toEvents = (action: Message): AnyEvent[] =>
    crosses('toEvents') ? copyTypes.map((type) => asEvent(type, idOf(action))) : [];
  const toActions = (event: Message): Action[] =>
    crosses('toStore') ? copyTypes.map((type) => asAction(type, idOf(event))) : [];

  const actionCreator = createAction(type, props<{ id: number }>());
  const eventCreator = event(type, { id: 0 });
  // The predicate matches the copies too, so an echo would show.
  const matcher = link === 'string' ? type : (message: Action) => kindOf(message) === index;
  const links: BridgeLink[] = {
    none: () => [],
    actions: () => [bridgeActions(actionCreator, { direction })],
    events: () => [bridgeEvents(eventCreator, { direction })],
    creator: () => [actionToEvent(actionCreator, toEvents), eventToAction(eventCreator, toActions)],
    other: () => [actionToEvent(matcher, toEvents), eventToAction(matcher, toActions)],
  }[link === 'string' || link === 'predicate' ? 'other' : link]();

  return {
    links,
    toEvents,
    toActions,
    eventCreators: [...new Set([type, ...copyTypes])].map((type) => event(type, { id: 0 })),
    create: (side: Side, id: number) => (side === 'store' ? asAction(type, id) : asEvent(type, id)),
  };
}
