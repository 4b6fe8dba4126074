import fc from 'fast-check';

export const KEYS = ['a', 'b', 'c'] as const;
export type Key = (typeof KEYS)[number];

/** Kinds 0 to 3 change slices. The others mean something only to a meta-reducer. */
export const KINDS = ['add', 'mark', 'replace', 'addToA', 'logout', 'undo', 'otherTab'] as const;
export type Kind = (typeof KINDS)[number];

const message = fc.record({
  kind: fc.constantFrom<Kind>('add', ...KINDS),
  /** Moved code dispatches the event where classic code dispatches the action. */
  asEvent: fc.boolean(),
});

const slice = fc.record({
  place: fc.constantFrom('root map', 'root feature', 'route 0', 'route 1'),
  stage: fc.constantFrom('classic', 'shadow', 'native shadow', 'hosted', 'native', 'mixed'),
  isArray: fc.constantFrom(false, false, false, true),
  sharesStore: fc.boolean(),
  hasInitialState: fc.boolean(),
  metaReducer: fc.constantFrom(undefined, undefined, 'reset', 'undo', 'block', 'storage'),
  isSaved: fc.boolean(),
});

const rootMetaReducer = fc.record({
  name: fc.constantFrom(
    ...(['reset', 'reset one', 'clear', 'undo', 'local storage', 'hydrate', 'other tab'] as const),
    ...(['overwrite', 'copy state', 'copy action', 'block', 'edit', 'repeat', 'replay'] as const),
  ),
  place: fc.constantFrom('config', 'config', 'token'),
});

/** A route may open while the Store is busy, between the messages that it has queued. */
const whileBusy = fc.option(
  fc.record({
    before: fc.array(message, { maxLength: 2 }),
    after: fc.array(message, { maxLength: 2 }),
  }),
  { freq: 2 },
);

const step = fc.oneof(
  { weight: 8, arbitrary: fc.record({ dispatch: message }) },
  { weight: 2, arbitrary: fc.record({ open: fc.nat(1), whileBusy }) },
  { weight: 1, arbitrary: fc.record({ close: fc.nat(1) }) },
  {
    weight: 2,
    arbitrary: fc.record({
      devtools: fc.constantFrom('jump', 'toggle', 'commit', 'rollback', 'lock'),
      back: fc.nat(3),
    }),
  },
);

/** An app, the stage of each of its slices in the moved twin, and what a user does with it. */
export const randomTwin = fc.record({
  slices: fc.record({ a: slice, b: slice, c: slice }),
  metaReducers: fc.uniqueArray(rootMetaReducer, { maxLength: 3, selector: ({ name }) => name }),
  initialState: fc.constantFrom(undefined, undefined, 'config', 'token'),
  /** Each effect answers a kind with later kinds, so none runs for ever. */
  effects: fc.array(
    fc.record({
      on: fc.constantFrom<Kind | 'start'>('start', ...KINDS),
      dispatches: fc.array(message, { minLength: 1, maxLength: 2 }),
    }),
    { maxLength: 3 },
  ),
  providerOrder: fc.shuffledSubarray(['bridge', 'slices', 'effects', 'tokens'] as const, {
    minLength: 4,
  }),
  devtools: fc.boolean(),
  runtimeChecks: fc.boolean(),
  script: fc.array(step, { minLength: 3, maxLength: 12 }),
});

export type Twin = typeof randomTwin extends fc.Arbitrary<infer App> ? App : never;
export type TwinSlice = Twin['slices'][Key];
export type TwinMessage = Twin['effects'][number]['dispatches'][number];

export const hasMetaReducer = (twin: Twin, ...names: Twin['metaReducers'][number]['name'][]) =>
  twin.metaReducers.some(({ name }) => names.includes(name));
