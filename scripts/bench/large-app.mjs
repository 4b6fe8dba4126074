import { boot, createActions } from './create-app.mjs';
import assert from 'node:assert/strict';
import { inject, provideEnvironmentInitializer } from '@angular/core';
import { patchState, signalStore, withState } from '@ngrx/signals';
import { createReducer, on, provideState, provideStore, Store } from '@ngrx/store';
import {
  bridgeActions,
  provideStoreEventsBridge,
  withClassicReducer,
  withEagerStores,
  withStoreMirror,
} from 'ngrx-store-events-bridge';

const initialState = { n: 0, isLoading: false, items: [] };

const slices = Array.from({ length: 40 }, (_, i) => {
  const actions = createActions(`Slice ${i}`, 25);
  const cases = actions.map((action) => on(action, (state, { n }) => ({ ...state, n })));
  return { key: `slice${i}`, actions, reducer: createReducer(initialState, ...cases) };
});
const actions = slices.flatMap((slice) => slice.actions);

const variants = {
  classic: () => slices.map(({ key, reducer }) => provideState(key, reducer)),

  moved() {
    const stores = slices.map(({ key, reducer }) =>
      signalStore({ providedIn: 'root' }, withClassicReducer(reducer), withStoreMirror(key)),
    );
    const links = actions.map((action) => bridgeActions(action));
    return provideStoreEventsBridge(links, withEagerStores(...stores));
  },

  /** The least that keeping 40 SignalStores up to date can cost. */
  patching: () => [
    variants.classic(),
    slices.map(({ key }) => {
      const Copy = signalStore({ providedIn: 'root' }, withState(initialState));
      return provideEnvironmentInitializer((copy = inject(Copy)) =>
        inject(Store)
          .select(key)
          .subscribe((slice) => patchState(copy, slice)),
      );
    }),
  ],
};

/** Apps with 40 slices of 25 cases. Each action changes one slice, and has a link once that has moved. */
export async function createLargeApps() {
  let n = 0;
  const send = (store) => store.dispatch({ type: actions[(++n * 37) % actions.length].type, n });
  const apps = { classic: [], moved: [], patching: [] };

  for (let round = 0; round < 5; round++) {
    for (const [name, provide] of Object.entries(variants)) {
      const store = (await boot(provideStore(), provide())).get(Store);
      send(store);
      const changed = Object.values(store.selectSignal((root) => root)()).filter((one) => one.n);
      assert.deepEqual(changed, [{ ...initialState, n }], 'The action has to change one slice.');
      apps[name].push(store);
    }
  }
  return { ...apps, send };
}
