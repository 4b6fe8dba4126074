// Apps with 40 slices of 25 cases, at each stage of a migration. Each message changes one slice.
import { boot, createActions } from './create-app.mjs';
import assert from 'node:assert/strict';
import { inject, provideEnvironmentInitializer } from '@angular/core';
import { Actions, createEffect, ofType, provideEffects } from '@ngrx/effects';
import { getState, patchState, signalStore, withState } from '@ngrx/signals';
import * as plugin from '@ngrx/signals/events';
import { createReducer, on, provideState, provideStore, Store } from '@ngrx/store';
import {
  bridgeActions,
  provideStoreEventsBridge,
  withClassicReducer,
  withEagerStores,
  withStoreMirror,
} from 'ngrx-store-events-bridge';
import {
  provideEagerStores,
  provideEventHandlers,
  provideEventQueue,
  resubscribeOnError,
} from 'ngrx-store-events-bridge/signals';
import { ignoreElements, tap } from 'rxjs';

const root = { providedIn: 'root' };
const initialState = { n: 0, isLoading: false, items: [] };
const LISTENERS_PER_SLICE = 10;
let heard = 0;

const slices = Array.from({ length: 40 }, (_, i) => {
  const actions = createActions(`Slice ${i}`, 25);
  const events = actions.map((action) => bridgeActions(action));
  const cases = actions.map((action) => on(action, (state, { n }) => ({ ...state, n })));
  return { key: `slice${i}`, actions, events, reducer: createReducer(initialState, ...cases) };
});
const links = slices.flatMap((slice) => slice.events);

const withCases = ({ events }) =>
  plugin.withReducer(
    ...events.map((event) => plugin.on(event, ({ payload }) => ({ n: payload.n }))),
  );
const hostedStore = ({ key, reducer }) =>
  signalStore(root, withClassicReducer(reducer), withStoreMirror(key));
const mirroredStore = (slice) =>
  signalStore(root, withState(initialState), withCases(slice), withStoreMirror(slice.key));
const freeStore = (slice) => signalStore(root, withState(initialState), withCases(slice));

const effectsOf = ({ actions }) => ({
  ...actions.slice(0, LISTENERS_PER_SLICE).map((action) =>
    createEffect(
      () =>
        inject(Actions).pipe(
          ofType(action),
          tap(() => heard++),
        ),
      {
        functional: true,
        dispatch: false,
      },
    ),
  ),
});
const handlersOf = ({ events }) =>
  signalStore(
    root,
    plugin.withEventHandlers(() =>
      events.slice(0, LISTENERS_PER_SLICE).map((event) =>
        inject(plugin.Events)
          .on(event)
          .pipe(
            tap(() => heard++),
            ignoreElements(),
            resubscribeOnError(),
          ),
      ),
    ),
  );

async function withStore(...providers) {
  const store = (await boot(provideStore(), providers)).get(Store);
  return {
    send: (type, n) => store.dispatch({ type, n }),
    read: () => Object.values(store.selectSignal((state) => state)()),
  };
}

async function withNoStore(...providers) {
  const stores = slices.map(freeStore);
  const injector = await boot(provideEventQueue(), provideEagerStores(...stores), providers);
  const dispatcher = injector.get(plugin.Dispatcher);
  return {
    send: (type, n) => dispatcher.dispatch({ type, payload: { n } }),
    read: () => stores.map((store) => getState(injector.get(store))),
  };
}

const classicSlices = () => slices.map(({ key, reducer }) => provideState(key, reducer));
const bridged = (toStore) =>
  provideStoreEventsBridge(links, withEagerStores(...slices.map(toStore)));

function patchCopy({ key }) {
  const Copy = signalStore(root, withState(initialState));
  return provideEnvironmentInitializer((copy = inject(Copy)) =>
    inject(Store)
      .select(key)
      .subscribe((slice) => patchState(copy, slice)),
  );
}

const variants = {
  classic: () => withStore(classicSlices()),
  effects: () => withStore(classicSlices(), provideEffects(slices.map(effectsOf))),
  noStore: () => withNoStore(),
  handlers: () => withNoStore(provideEventHandlers(slices.map(handlersOf))),
  native: () => withStore(provideEventQueue(), bridged(mirroredStore)),
  hosted: () => withStore(provideEventQueue(), bridged(hostedStore)),
  hostedWithNoQueue: () => withStore(bridged(hostedStore)),
  /** The least that keeping 40 SignalStores up to date can cost. */
  patching: () => withStore(classicSlices(), slices.map(patchCopy)),
};

/** Five apps of each variant, and the function that sends one of them its next message. */
export async function createLargeApps() {
  let n = 0;
  const apps = Object.fromEntries(Object.keys(variants).map((name) => [name, []]));

  for (let round = 0; round < 5; round++) {
    for (const [name, create] of Object.entries(variants)) {
      const app = await create();
      heard = 0;
      app.send(links[0].type, ++n);

      const changed = app.read().filter((slice) => slice.n);
      assert.deepEqual(changed, [{ ...initialState, n }], 'A message has to change one slice.');
      assert.equal(heard, ['effects', 'handlers'].includes(name) ? 1 : 0);
      apps[name].push(app);
    }
  }
  return { ...apps, send: (app) => app.send(links[(++n * 37) % links.length].type, n) };
}
