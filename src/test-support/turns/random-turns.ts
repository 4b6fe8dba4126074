// A random app whose code reacts to messages and to state, and how far each part has been migrated.
import fc from 'fast-check';

export const KIND_COUNT = 6;
export const SLICE_COUNT = 3;

const rarely = fc.nat(4).map((n) => n === 4);
const kind = fc.nat(KIND_COUNT - 1);
const slice = fc.nat(SLICE_COUNT - 1);
/** `parent` and `global` go through the Dispatcher of a child scope. */
const message = fc.record({
  kind,
  via: fc.constantFrom('store', 'dispatcher', 'parent', 'global'),
});
const messages = fc.array(message, { maxLength: 2 });

const subscriber = fc.record({
  slices: fc.uniqueArray(slice, { minLength: 1, maxLength: 2 }),
  readsSignals: fc.boolean(),
  /** It dispatches for the values whose position is a multiple of this, the first included. */
  every: fc.integer({ min: 1, max: 3 }),
  dispatches: messages,
  takes: fc.constantFrom(Infinity, Infinity, 1, 3),
  throws: fc.constantFrom('never', 'never', 'never', 'in its callback', 'in an operator'),
});

const listener = fc.record({
  /** Empty for one that takes every message. */
  kinds: fc.uniqueArray(kind, { maxLength: 2 }),
  isMoved: fc.boolean(),
  isInChildScope: rarely,
  follows: slice,
  dispatches: messages,
  emits: fc.array(kind, { maxLength: 2 }),
  startsWith: fc.option(kind, { freq: 2, nil: undefined }),
  throws: rarely,
  subscribes: fc.option(subscriber, { freq: 2, nil: undefined }),
});
const listeners = fc.array(listener, { maxLength: 2 });

export const randomTurns = fc.record({
  /** Without a real Store, every slice and every listener has moved. */
  store: fc.constantFrom('real', 'real', 'with DevTools', 'mock', 'none'),
  /** Classic code takes no part in an unlinked kind. */
  unlinked: fc.uniqueArray(kind, { maxLength: 2 }),
  slices: fc.array(
    fc.record({
      stage: fc.constantFrom('classic', 'hosted', 'mirrored', 'free'),
      kinds: fc.uniqueArray(kind, { minLength: 1, maxLength: 4 }),
      throws: rarely,
    }),
    { minLength: SLICE_COUNT, maxLength: SLICE_COUNT },
  ),
  usesModules: fc.boolean(),
  /** Three registrations, each followed by an initializer or by a module's constructor. */
  startUp: fc.array(
    fc.record({ listeners, subscribers: fc.array(subscriber, { maxLength: 1 }), messages }),
    { minLength: 3, maxLength: 3 },
  ),
  isQueueFirst: fc.boolean(),
  script: fc.array(
    fc.oneof(
      { weight: 4, arbitrary: fc.record({ dispatch: message }) },
      fc.record({ patch: slice }),
      fc.record({ subscribe: subscriber }),
      fc.record({ listen: listener }),
      fc.record({ openRoute: listeners }),
    ),
    { minLength: 2, maxLength: 8 },
  ),
  onDestroy: messages,
});

type ValueOf<Arbitrary> = Arbitrary extends fc.Arbitrary<infer Value> ? Value : never;
export type TurnsApp = ValueOf<typeof randomTurns>;
export type Listener = ValueOf<typeof listener>;
export type Subscriber = ValueOf<typeof subscriber>;
export type Message = ValueOf<typeof message>;
