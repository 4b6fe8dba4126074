import { computed, effect, inject, Injectable, InjectionToken } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { signalStore, type, withComputed, withHooks, withState } from '@ngrx/signals';
import { event, Events, on, withReducer } from '@ngrx/signals/events';
import {
  combineReducers,
  createAction,
  createReducer,
  on as onAction,
  props,
  provideStore,
  Store,
} from '@ngrx/store';
import {
  bridgeActions,
  withClassicReducer,
  withStoreMirror,
  withStoreSelectors,
} from 'ngrx-store-events-bridge';
import { asReducer } from 'ngrx-store-events-bridge/testing';
import { tap } from 'rxjs';
import { withEventHandlers } from '../test-support/ngrx-versions';

interface State {
  total: number;
  error?: string;
}

const added = createAction('[Sum] Added', props<{ amount: number }>());
const failed = createAction('[Sum] Failed', props<{ error: string }>());
const cleared = createAction('[Sum] Cleared');
const doubled = event('[Sum] Doubled', type<number>());
const sumEvents = bridgeActions({ added, failed, cleared });
const initialState: State = { total: 0 };

const SumStore = signalStore(
  { providedIn: 'root' },
  withState<State>({ error: undefined, ...initialState }),
  withReducer<State>(
    on(sumEvents.added, ({ payload }, { total }) => ({ total: total + payload.amount })),
    on(sumEvents.failed, ({ payload: { error } }) => ({ error })),
    on(sumEvents.cleared, () => ({ error: undefined, ...initialState })),
    on(doubled, ({ payload }, { total }) => ({ total: total * 2 ** payload })),
  ),
  withStoreMirror('sum'),
);

describe('asReducer', () => {
  const reducer = asReducer(SumStore, { initialState });

  it('reduces the state that it is given, and keeps nothing between calls', () => {
    expect(reducer(Object.freeze({ total: 5 }), added({ amount: 2 }))).toStrictEqual({ total: 7 });
    expect(reducer(undefined, added({ amount: 2 }))).toStrictEqual({ total: 2 });
  });

  it('takes events too', () => {
    expect(reducer({ total: 5 }, doubled(2))).toStrictEqual({ total: 20 });
    expect(reducer({ total: 5 }, sumEvents.added({ amount: 2 }))).toStrictEqual({ total: 7 });
  });

  it('returns the very objects that a classic reducer would', () => {
    const state = { total: 1, error: 'no' };

    expect(reducer(state, { type: 'other' })).toBe(state);
    expect(reducer(undefined, {} as never)).toBe(initialState);
    expect(reducer(state, cleared())).toBe(initialState);
    expect(reducer(null as never, { type: 'other' })).toBeNull();
  });

  it('does not fill in a partial state', () => {
    expect(reducer({} as State, failed({ error: 'no' }))).toStrictEqual({ error: 'no' });
  });

  it('runs what is still hosted ahead of the cases, and takes one key of the state', () => {
    const PartlyStore = signalStore(
      withClassicReducer({
        log: createReducer(
          '>',
          onAction(added, (log) => `${log}hosted `),
        ),
        other: createReducer(0),
      }),
      withReducer(on(sumEvents.added, (_, { log }) => ({ log: `${log}native` }))),
    );
    const logReducer = asReducer(PartlyStore, 'log');

    expect(logReducer(undefined, added({ amount: 1 }))).toBe('>hosted native');
    expect(logReducer('', added({ amount: 1 }))).toBe('hosted native');
  });

  it('needs none of the services of a store, and starts none of its handlers', () => {
    const calls: string[] = [];
    @Injectable({ providedIn: 'root' })
    class Api {
      save = () => calls.push('save');
    }
    const BusyStore = signalStore(
      withState(initialState),
      withStoreSelectors({ user: (state: { user: string }) => state.user }),
      withComputed(({ total }) => ({ half: computed(() => total() / 2) })),
      withReducer(on(sumEvents.added, ({ payload }) => ({ total: payload.amount }))),
      withEventHandlers((_, events = inject(Events), api = inject(Api)) => ({
        save$: events.on(sumEvents.added).pipe(tap(() => api.save())),
        user$: inject(Store)
          .select('user')
          .pipe(tap(() => calls.push('user'))),
      })),
      withHooks({
        onInit() {
          inject(Api).save();
          effect(() => calls.push('effect'));
        },
      }),
    );

    expect(asReducer(BusyStore)(undefined, added({ amount: 3 }))).toEqual({ total: 3 });
    expect(calls).toEqual([]);
  });

  it('takes providers for a state that needs a service', () => {
    const START = new InjectionToken<number>('start');
    const SeededStore = signalStore(withState(() => ({ total: inject(START) })));
    const providers = [{ provide: START, useValue: 4 }];

    expect(asReducer(SeededStore, { providers })(undefined, cleared())).toEqual({ total: 4 });
    expect(asReducer(SeededStore, 'total', { providers })(undefined, cleared())).toBe(4);
  });

  it('can be registered in a real Store', () => {
    TestBed.configureTestingModule({ providers: [provideStore({ sum: reducer })] });
    const store = TestBed.inject(Store);
    store.dispatch(added({ amount: 2 }));
    store.dispatch(added({ amount: 3 }));

    expect(store.selectSignal(({ sum }) => sum)()).toEqual({ total: 5 });
  });

  it('lets a map of reducers infer its state', () => {
    const { sum } = combineReducers({ sum: reducer })(undefined, added({ amount: 2 }));

    expect(sum.total).toBe(2);
  });

  it('throws what a case or the hosted reducer throws', () => {
    const fail = (): State => {
      throw new RangeError('too much');
    };
    const native = signalStore(withState(initialState), withReducer(on(sumEvents.cleared, fail)));
    const hosted = signalStore(
      withClassicReducer(createReducer(initialState, onAction(cleared, fail))),
    );

    expect(() => asReducer(native)(undefined, cleared())).toThrow(RangeError);
    expect(() => asReducer(hosted)(undefined, cleared())).toThrow(RangeError);
  });

  it('names what is wrong with its arguments', () => {
    expect(() => asReducer(undefined as never)).toThrow(/takes the class .* but got undefined/);
    expect(() => asReducer(SumStore, 'sum' as never)(undefined, cleared())).toThrow(
      /no key "sum" .* It has: error, total/,
    );
  });
});
