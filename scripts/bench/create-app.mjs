import './production-mode.mjs';
import '@angular/compiler';
import {
  inject,
  provideEnvironmentInitializer,
  provideZonelessChangeDetection,
} from '@angular/core';
import { createApplication } from '@angular/platform-browser';
import { INITIAL_CONFIG, platformServer, provideServerRendering } from '@angular/platform-server';
import { signalStore, withState } from '@ngrx/signals';
import {
  Dispatcher,
  event,
  Events,
  on,
  provideDispatcher,
  withReducer,
} from '@ngrx/signals/events';
import {
  createAction,
  createReducer,
  on as onAction,
  props,
  provideStore,
  ScannedActionsSubject,
  Store,
} from '@ngrx/store';
import { bridgeActions } from 'ngrx-store-events-bridge';

export const createActions = (prefix, length) =>
  Array.from({ length }, (_, i) => createAction(`[${prefix}] ${i}`, props()));

export const actions = createActions('Bench', 20);
export const events = actions.map(({ type }) => event(type));
export const links = actions.map((action) => bridgeActions(action));

const platformRef = platformServer([{ provide: INITIAL_CONFIG, useValue: { document: '' } }]);

export async function boot(...providers) {
  const { injector } = await createApplication(
    {
      providers: [
        provideZonelessChangeDetection(),
        provideServerRendering(),
        // Keeps the apps of one run from hearing each other's events.
        provideDispatcher(),
        providers,
      ],
    },
    { platformRef },
  );
  return injector;
}

/** An app with 20 slices and 20 case reducers. Each of the 20 messages changes one of each. */
export async function createApp(providers = [], moreSlices = {}) {
  const slices = actions.map((action, i) => [
    `slice${i}`,
    createReducer(
      { n: 0 },
      onAction(action, (_, { n }) => ({ n })),
    ),
  ]);
  const stores = events.map((event) =>
    signalStore(withState({ n: 0 }), withReducer(on(event, ({ payload }) => ({ n: payload.n })))),
  );
  const injector = await boot(
    provideStore({ ...Object.fromEntries(slices), ...moreSlices }),
    stores,
    providers,
  );

  const store = injector.get(Store);
  const [signalStores, state] = [
    stores.map((token) => injector.get(token)),
    store.selectSignal((root) => root),
  ];
  return {
    injector,
    store,
    dispatcher: injector.get(Dispatcher),
    /** The values of the first slice and of the first SignalStore. */
    read: () => [state().slice0.n, signalStores[0].n()],
  };
}

/**
 * Seven apps for each list of `createApp` arguments, created in turns: identical apps differ by a
 * few percent, depending on when they were created.
 */
export async function createVariants(...variants) {
  const apps = variants.map(() => []);
  for (let round = 0; round < 7; round++) {
    for (const [i, args] of variants.entries()) apps[i].push(await createApp(...args));
  }
  return apps;
}

/** The baseline: a subscription on each side, and a flag against echoes. */
export function provideHandWrittenBridge() {
  const types = new Set(actions.map(({ type }) => type));

  return provideEnvironmentInitializer(() => {
    const [store, dispatcher] = [inject(Store), inject(Dispatcher)];
    inject(ScannedActionsSubject).subscribe(({ type, crossed, ...payload }) => {
      if (!crossed && types.has(type)) dispatcher.dispatch({ type, payload, crossed: true });
    });
    inject(Events)
      .on()
      .subscribe(({ type, crossed, payload }) => {
        if (!crossed && types.has(type)) store.dispatch({ ...payload, type, crossed: true });
      });
  });
}
