import { type EnvironmentInjector, inject } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { ROOT_EFFECTS_INIT } from '@ngrx/effects';
import { Dispatcher } from '@ngrx/signals/events';
import {
  type Action,
  createSelector,
  INITIAL_STATE,
  META_REDUCERS,
  provideStore,
  Store,
} from '@ngrx/store';
import { provideStoreDevtools, StoreDevtools } from '@ngrx/store-devtools';
import { provideStoreEventsBridge } from 'ngrx-store-events-bridge';
import { provideEventQueue } from 'ngrx-store-events-bridge/signals';
import { filter, ignoreElements, queueScheduler, take, tap, withLatestFrom } from 'rxjs';
import { openRoute, provideEffect, startApp } from '../start-app';
import { actions, events } from './messages';
import { createRootMetaReducers, createStorage, valueFor } from './meta-reducers';
import { hasMetaReducer, KEYS, KINDS, type Twin, type TwinMessage } from './random-twin';
import { createSlices } from './slices';

type Root = Record<string, unknown>;

/** Runs the app, and returns all that its selectors and effects saw and all that it saved. */
export function runTwin(twin: Twin, hasBridge: boolean, hasQueue = false) {
  const seen: unknown[] = [];
  const storage = createStorage(twin);
  const slices = createSlices(twin, storage, (mismatch) => seen.push(mismatch));
  const providersAt = (prefix: string) =>
    slices.filter(({ place }) => place.startsWith(prefix)).map(({ providers }) => providers);
  const opened = new Set(['root map', 'root feature']);
  let nextId = 1;

  // NgRx keeps or drops the key of a slice that does not exist yet as it happens to.
  const selectors = slices.map(
    ({ key, place }) =>
      (root: Root) =>
        opened.has(place) ? root?.[key] : undefined,
  );
  const selectAll = createSelector(selectors, (...values) => values);

  function dispatch({ kind, asEvent }: TwinMessage, store: Store, dispatcher: Dispatcher) {
    const id = nextId++;
    if (asEvent && hasBridge) dispatcher.dispatch(events[kind]({ id }));
    else store.dispatch(actions[kind]({ id }));
  }

  const effects = provideEffect((actions$, store = inject(Store), bus = inject(Dispatcher)) =>
    actions$.pipe(
      filter(({ type }) => type.startsWith('[Twin]') || type === ROOT_EFFECTS_INIT),
      withLatestFrom(store.select(selectAll)),
      tap(([action, state]) => {
        seen.push(['effect', action, state]);
        const position = KINDS.findIndex((kind) => actions[kind].type === action.type);
        for (const { on, dispatches } of twin.effects) {
          if (on !== (KINDS[position] ?? 'start')) continue;
          for (const message of dispatches) {
            if (KINDS.indexOf(message.kind) > position) dispatch(message, store, bus);
          }
        }
      }),
      ignoreElements(),
    ),
  );

  const metaReducers = createRootMetaReducers(twin, storage);
  const metaReducersIn = (wanted: string) =>
    twin.metaReducers.filter(({ place }) => place === wanted).map(({ name }) => metaReducers[name]);
  const initialState = Object.fromEntries(
    slices
      .filter(({ key, place }) => key !== 'b' && place === 'root map')
      .map(({ key }) => [key, valueFor(twin.slices[key], -3)]),
  );
  const parts = {
    bridge: [
      hasBridge ? provideStoreEventsBridge([events]) : [],
      hasQueue ? provideEventQueue() : [],
    ],
    slices: providersAt('root'),
    effects,
    tokens: [
      metaReducersIn('token').map((useValue) => ({
        provide: META_REDUCERS,
        multi: true,
        useValue,
      })),
      twin.initialState === 'token' ? { provide: INITIAL_STATE, useValue: initialState } : [],
    ],
  };
  const { store, dispatcher, errors } = startApp(
    provideStore<Root>(Object.assign({ other: () => 0 }, ...slices.map(({ rootMap }) => rootMap)), {
      metaReducers: metaReducersIn('config'),
      initialState: twin.initialState === 'config' ? initialState : undefined,
      runtimeChecks: {
        strictStateImmutability: twin.runtimeChecks,
        strictActionImmutability: twin.runtimeChecks,
        strictActionSerializability: twin.runtimeChecks,
      },
    }),
    twin.devtools ? provideStoreDevtools() : [],
    twin.providerOrder.map((name) => parts[name]),
  );

  const routes: (EnvironmentInjector | undefined)[] = [];
  const copiesOnUpdate = hasMetaReducer(twin, 'local storage', 'hydrate');
  // A projected slice keeps its reference while its members are the same, as an empty copy's are.
  const copiesArrays =
    hasMetaReducer(twin, 'copy state') && KEYS.some((key) => twin.slices[key].isArray);
  let current: Twin['script'][number] | undefined;
  const record = (name: string, last?: string) => (value: unknown) => {
    // Mirrors come in an `update-reducers` of their own. DevTools replays it, and a library that
    // copies the state on it changes which later values are new objects.
    const mayRepeat = copiesOnUpdate || copiesArrays || !(current && 'dispatch' in current);
    const isRepeat = mayRepeat && last === JSON.stringify([value]);
    const isHalfOpen = current && 'open' in current;
    last = JSON.stringify([value]);
    if (!isRepeat && !isHalfOpen) seen.push([name, value]);
  };
  KEYS.forEach((key, index) => store.select(selectors[index]).subscribe(record(key)));
  store.select(selectAll).subscribe(record('all'));

  function play(step: Twin['script'][number]) {
    if ('dispatch' in step) {
      dispatch(step.dispatch, store, dispatcher);
    } else if ('open' in step) {
      // Classic NgRx resets a feature meta-reducer's closure when its route is opened anew.
      if (opened.has(`route ${step.open}`)) return;
      if (twin.devtools) TestBed.inject(StoreDevtools).lockChanges(false);
      const open = () => {
        step.whileBusy?.before.forEach((message) => dispatch(message, store, dispatcher));
        opened.add(`route ${step.open}`);
        routes[step.open] = openRoute(providersAt(`route ${step.open}`));
        step.whileBusy?.after.forEach((message) => dispatch(message, store, dispatcher));
      };
      if (step.whileBusy) queueScheduler.schedule(open);
      else open();
    } else if ('close' in step) {
      routes[step.close]?.destroy();
      routes[step.close] = undefined;
    } else if (twin.devtools) {
      // These run `init` again, which loads whatever was saved at the last `update-reducers`.
      if (copiesOnUpdate && ['commit', 'rollback'].includes(step.devtools)) return;
      // Before its route was opened, a saved slice is there or not as NgRx happened to leave it.
      if (copiesOnUpdate && routes.length && ['jump', 'toggle'].includes(step.devtools)) return;
      useDevtools(step.devtools, step.back);
    }
  }

  for (const step of twin.script) {
    current = step;
    play(step);
    const root = store.selectSignal((state) => state)();
    const saved = Object.keys(storage.history).map((key) => [key, storage.getItem(key)]);
    seen.push(['after', step, selectAll(root), Object.fromEntries(saved)]);

    for (const { key, place, store, readStore } of slices) {
      if (store && opened.has(place) && root?.[key])
        expect(readStore(TestBed.inject(store))).toEqual(root[key]);
    }
  }
  expect(errors).toEqual([]);
  // They would go on hearing the platform's events.
  routes.forEach((route) => route?.destroy());
  // DevTools runs every past state through the meta-reducers, and so saves each again.
  return { seen, saved: twin.devtools ? undefined : storage.history };
}

function useDevtools(command: string, back: number) {
  const devtools = TestBed.inject(StoreDevtools);
  devtools.liftedState.pipe(take(1)).subscribe(({ stagedActionIds, actionsById, isLocked }) => {
    const isOurs = (id: number) => (actionsById[id].action as Action).type.startsWith('[Twin]');
    const id = stagedActionIds.filter(isOurs).at(-1 - back);

    if (command === 'commit') devtools.commit();
    else if (command === 'rollback') devtools.rollback();
    else if (command === 'lock') devtools.lockChanges(!isLocked);
    else if (id && command === 'toggle') devtools.toggleAction(id);
    else if (id) {
      devtools.jumpToAction(id);
      devtools.jumpToAction(stagedActionIds.at(-1) as number);
    }
  });
}
