import { signalStore, withState } from '@ngrx/signals';
import { META_REDUCERS, type MetaReducer, provideStore, Store } from '@ngrx/store';
import { provideStoreEventsBridge, withEagerStores } from 'ngrx-store-events-bridge';
import { startApp } from '../../test-support/start-app';

it.each(['select', 'pipe'] as const)('a spy on Store.prototype.%s works after start-up', (name) => {
  const Eager = signalStore({ providedIn: 'root' }, withState({}));
  const { store } = startApp(provideStore(), provideStoreEventsBridge([], withEagerStores(Eager)));
  const spy = jest.spyOn(Store.prototype, name);

  store.select((state) => state);
  store.pipe();

  expect(spy).toHaveBeenCalled();
});

describe("the app's list of meta-reducers is as it was after starts that failed", () => {
  let isBroken: boolean;
  const failIfBroken: MetaReducer = (reducer) => {
    if (isBroken) throw new Error('broken');
    return reducer;
  };

  it.each([
    ['in a meta-reducer', []],
    [
      'before NgRx applied any',
      [{ provide: META_REDUCERS, multi: true, useFactory: () => failIfBroken(() => ({})) }],
    ],
  ])('%s', (_, later) => {
    const metaReducers = [failIfBroken];
    const providers = [provideStore({}, { metaReducers }), provideStoreEventsBridge()];

    isBroken = true;
    for (let i = 0; i < 3; i++) expect(() => startApp(providers, later)).toThrow('broken');
    isBroken = false;
    startApp(providers);

    expect(metaReducers).toEqual([failIfBroken]);
  });
});
