// The twin test has no methods and no unlinked events, since a classic app has neither.
import { TestBed } from '@angular/core/testing';
import { getState, patchState, signalStore, withState } from '@ngrx/signals';
import { event, on, withReducer } from '@ngrx/signals/events';
import {
  type Action,
  createAction,
  type MetaReducer,
  provideStore,
  ScannedActionsSubject,
} from '@ngrx/store';
import { provideStoreDevtools } from '@ngrx/store-devtools';
import fc from 'fast-check';
import {
  bridgeActions,
  provideStoreEventsBridge,
  withClassicReducer,
  withEagerStores,
  withStoreMirror,
} from 'ngrx-store-events-bridge';
import { queueScheduler, skip } from 'rxjs';
import { rootState, spyOnWarnings, startApp } from '../../test-support/start-app';

type Counts = { x: number; y: number };

const actions = { counted: createAction('[Count] counted'), idled: createAction('[Count] idled') };
const events = bridgeActions(actions);
const unlinked = event('[Count] unlinked');
const count = ({ x, y }: Counts) => ({ x: x + 1, y: y + 1 });
const counter = (n = 0, { type }: Action) => (type === actions.counted.type ? n + 1 : n);

const forms = {
  hosted: () => [withClassicReducer({ x: counter }), withClassicReducer({ y: counter })],
  native: () => [
    withState({ x: 0, y: 0 }),
    withReducer<Counts>(on(events.counted, (_, state) => count(state))),
  ],
};

const readOnly = (key: keyof Counts) =>
  withStoreMirror(key, (state) => ({ [key]: (state as Counts)[key] }));
const twoWay = (key: keyof Counts) =>
  withStoreMirror(
    key,
    (state) => ({ [key]: (state as Counts)[key] }),
    (slice) => slice,
  );
const mirrors = {
  whole: () => [withStoreMirror('x')],
  projected: () => [twoWay('x')],
  'read-only': () => [readOnly('x')],
  two: () => [twoWay('x'), twoWay('y')],
  mixed: () => [readOnly('y'), withStoreMirror('x')],
};

const clone = (state: unknown) => state && JSON.parse(JSON.stringify(state));
/** Each steps in, and none changes a count. */
const metaReducers = {
  none: (reducer) => reducer,
  'clone the input': (reducer) => (state, action) => reducer(clone(state), action),
  'clone the output': (reducer) => (state, action) => clone(reducer(state, action)),
  stamp: (reducer) => (state, action) => reducer(state, { ...action, at: 1 } as Action),
  block: (reducer) => (state, action) =>
    action.type === actions.idled.type ? state : reducer(state, action),
  'run twice': (reducer) => (state, action) => reducer(state, action) && reducer(state, action),
} satisfies Record<string, MetaReducer>;

const keyOf = <Key extends string>(record: Record<Key, unknown>) =>
  fc.constantFrom(...(Object.keys(record) as Key[]));
const steps = fc.array(
  fc.constantFrom('action', 'event', 'patch', 'unlinked', 'idle action', 'idle event'),
  { maxLength: 4 },
);
const randomApp = fc.record({
  form: keyOf(forms),
  mirror: keyOf(mirrors),
  metaReducer: keyOf(metaReducers),
  devtools: fc.boolean(),
  isBusy: fc.boolean(),
  first: steps,
  /** What an effect does for each of the first actions, and a subscriber for each of the first states. */
  byEffect: fc.array(steps, { maxLength: 3 }),
  bySubscriber: fc.array(steps, { maxLength: 2 }),
});

it('each change counts once on both sides, however it is made and whatever steps in', () => {
  spyOnWarnings();
  fc.assert(
    fc.property(randomApp, (app) => {
      const features = [
        ...forms[app.form](),
        withReducer<Counts>(on(unlinked, (_, state) => count(state))),
        ...mirrors[app.mirror](),
      ];
      const Counter = signalStore(
        { providedIn: 'root', protectedState: false },
        ...(features as [ReturnType<typeof withState<Counts>>]),
      );
      const { store, dispatcher, errors } = startApp(
        provideStore({}, { metaReducers: [metaReducers[app.metaReducer]] }),
        app.devtools ? provideStoreDevtools() : [],
        provideStoreEventsBridge([events], withEagerStores(Counter)),
      );

      const work = {
        action: () => store.dispatch(actions.counted()),
        event: () => dispatcher.dispatch(events.counted()),
        patch: () => patchState(TestBed.inject(Counter), count),
        unlinked: () => dispatcher.dispatch(unlinked()),
        'idle action': () => store.dispatch(actions.idled()),
        'idle event': () => dispatcher.dispatch(events.idled()),
      };
      let total = 0;
      function run(names: (keyof typeof work)[] = []) {
        total += names.filter((name) => !name.startsWith('idle')).length;
        names.forEach((name) => work[name]());
      }

      const [byEffect, bySubscriber] = [[...app.byEffect], [...app.bySubscriber]];
      const emitted: number[] = [];
      TestBed.inject(ScannedActionsSubject).subscribe(() => run(byEffect.shift()));
      store.pipe(skip(1)).subscribe((state) => {
        emitted.push((state['x'] as Counts).x);
        run(bySubscriber.shift());
      });
      if (app.isBusy) queueScheduler.schedule(() => run(app.first));
      else run(app.first);

      const { x, y = { y: total } } = rootState();
      expect([getState(TestBed.inject(Counter)), x.x, y.y]).toEqual([
        { x: total, y: total },
        total,
        total,
      ]);
      expect(emitted).toEqual([...emitted].sort((a, b) => a - b));
      expect(errors).toEqual([]);
    }),
    { seed: 20261224, numRuns: Number(process.env['TWIN_RUNS'] ?? 400) },
  );
});
