import fc from 'fast-check';
import { spyOnWarnings } from '../../test-support/start-app';
import {
  hasMetaReducer,
  KEYS,
  randomTwin,
  type Twin,
  type TwinMessage,
  type TwinSlice,
} from '../../test-support/twin/random-twin';
import { runTwin } from '../../test-support/twin/run-twin';

const withSlices = (twin: Twin, change: (slice: TwinSlice) => Partial<TwinSlice>): Twin => ({
  ...twin,
  slices: Object.fromEntries(
    KEYS.map((key) => [key, { ...twin.slices[key], ...change(twin.slices[key]) }]),
  ) as Twin['slices'],
});

type Queue = Record<'before' | 'after', TwinMessage[]>;

const withQueues = (twin: Twin, change: (queue: Queue) => Queue): Twin => ({
  ...twin,
  script: twin.script.map((step) =>
    'open' in step && step.whileBusy ? { ...step, whileBusy: change(step.whileBusy) } : step,
  ),
});

// Each of these keeps an app within one of the limits that docs/state.md names.

/** An action that only a meta-reducer or DevTools passes on is no event. */
function hostWhereActionsArePassedOn(twin: Twin): Twin {
  const passesOn =
    hasMetaReducer(twin, 'edit', 'repeat', 'replay') ||
    (twin.devtools && twin.script.some((step) => 'devtools' in step && step.devtools === 'toggle'));

  return withSlices(twin, ({ stage, metaReducer }) => {
    if (!passesOn && !metaReducer) return {};
    if (stage === 'native shadow') return { stage: 'shadow' };
    return stage === 'native' || stage === 'mixed' ? { stage: 'hosted' } : {};
  });
}

/** A meta-reducer that is wrapped by hand, as that of a slice under a key is, sees the call for the initial state. */
const saveNoKeyedSliceByItself = (twin: Twin): Twin =>
  withSlices(twin, ({ isArray, sharesStore, metaReducer }) =>
    (isArray || sharesStore) && metaReducer === 'storage' ? { metaReducer: undefined } : {},
  );

/** In a store with other state, a reducer gets its initial state after a reset, not `undefined`. */
const keepNoHistoryInSharedStores = (twin: Twin): Twin =>
  withSlices(twin, ({ sharesStore, metaReducer }) =>
    sharesStore && metaReducer === 'undo' ? { metaReducer: undefined } : {},
  );

const asActions = (messages: TwinMessage[]) =>
  messages.map(({ kind }) => ({ kind, asEvent: false }));

/** A nested event is reduced at once, and again if a root meta-reducer then steps in. */
function nestEventsOnlyInPureReducers(twin: Twin): Twin {
  const isImpure = KEYS.some((key) =>
    ['undo', 'storage'].includes(`${twin.slices[key].metaReducer}`),
  );
  const mayStepIn = twin.metaReducers.length || twin.devtools;
  if (!mayStepIn || !isImpure) return twin;

  const effects = twin.effects.map(({ on, dispatches }) => ({
    on,
    dispatches: asActions(dispatches),
  }));
  return withQueues({ ...twin, effects }, ({ before, after }) => ({
    before: asActions(before),
    after: asActions(after),
  }));
}

/** A shadow has had the event at once, and no slice exists yet by which to take it back. */
function blockNoEventAheadOfShadows(twin: Twin): Twin {
  const hasShadow = KEYS.some((key) => twin.slices[key].stage.includes('shadow'));
  if (!hasShadow || !hasMetaReducer(twin, 'block')) return twin;
  return withQueues(twin, ({ before, after }) => ({ before: asActions(before), after }));
}

/** Ahead of its `update-reducers`, a classic slice is absent, or is a saved value that NgRx happened to keep. */
function queueNothingAheadOfMetaReducers(twin: Twin): Twin {
  const hasOwnMetaReducer = KEYS.some((key) => twin.slices[key].metaReducer);
  if (!hasOwnMetaReducer && !hasMetaReducer(twin, 'local storage', 'hydrate')) return twin;
  return withQueues(twin, ({ after }) => ({ before: [], after }));
}

/** A store always has a state, where a feature's meta-reducer could pass `undefined` on. */
const clearOnlyPlainSlices = (twin: Twin): Twin =>
  hasMetaReducer(twin, 'clear') ? withSlices(twin, () => ({ metaReducer: undefined })) : twin;

/** DevTools replays actions through the live slice only, so a shadow's closure misses them. */
const keepNoHistoryInReplayedShadows = (twin: Twin): Twin =>
  withSlices(twin, ({ stage, metaReducer }) =>
    twin.devtools && stage === 'shadow' && metaReducer === 'undo' ? { metaReducer: undefined } : {},
  );

const twinWithinLimits = randomTwin
  .map(clearOnlyPlainSlices)
  .map(saveNoKeyedSliceByItself)
  .map(keepNoHistoryInSharedStores)
  .map(queueNothingAheadOfMetaReducers)
  .map(hostWhereActionsArePassedOn)
  .map(keepNoHistoryInReplayedShadows);

it.each([
  ['with the event queue', twinWithinLimits, true],
  [
    'without it',
    twinWithinLimits.map(nestEventsOnlyInPureReducers).map(blockNoEventAheadOfShadows),
    false,
  ],
])(
  'a random app behaves as its all-classic twin does, whichever slices have moved, %s',
  (_, twins, hasQueue) => {
    spyOnWarnings();
    fc.assert(
      fc.property(twins, (twin) => {
        const classic = withSlices(twin, () => ({ stage: 'classic' }));
        expect(runTwin(twin, true, hasQueue)).toStrictEqual(runTwin(classic, false));
      }),
      { seed: 20261221, numRuns: Number(process.env['TWIN_RUNS'] ?? 400) },
    );
  },
);
