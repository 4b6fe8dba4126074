// Run with --expose-gc.
import { actions, createActions, createApp, events, links } from './create-app.mjs';
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { createEnvironmentInjector, signal } from '@angular/core';
import { signalStore } from '@ngrx/signals';
import {
  bridgeActions,
  provideBridgeLinks,
  provideStoreEventsBridge,
  withBridgeLinks,
  withClassicReducer,
  withEagerStores,
  withStoreMirror,
} from 'ngrx-store-events-bridge';
import { toSyncObservable } from 'ngrx-store-events-bridge/signals';
import { config, queueScheduler } from 'rxjs';

/** Less than keeping one small object for each of 10,000 cycles would take. */
const MAX_GROWTH = 300_000;

async function collectGarbage() {
  await setTimeout();
  globalThis.gc();
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

async function expectFlatHeap(test, count, step) {
  const repeat = (times) => {
    for (let i = 0; i < times; i++) step(i);
  };
  repeat(5000);
  const before = await collectGarbage();
  repeat(count);
  const growth = (await collectGarbage()) - before;

  test.diagnostic(`the heap grew by ${Math.round(growth / 1000)} kB`);
  assert.ok(growth < MAX_GROWTH);
}

it('keeps the heap flat over a million messages', async (test) => {
  const { store, dispatcher, read } = await createApp(provideStoreEventsBridge(links));

  await expectFlatHeap(test, 1e6, (n) =>
    n % 2 ? store.dispatch(actions[0]({ n })) : dispatcher.dispatch(events[0]({ n })),
  );
  assert.deepEqual(read(), [999_999, 999_999]);
});

const lazyLinks = createActions('Lazy', 20).map((action) => bridgeActions(action));
const Mirrored = signalStore(
  withClassicReducer((state = { n: 0 }) => state),
  withStoreMirror('lazy'),
);
const Linked = signalStore(withBridgeLinks(lazyLinks));

for (const [name, token, providers] of [
  [
    'a lazy route with a mirrored store',
    Mirrored,
    () => provideBridgeLinks(lazyLinks, withEagerStores(Mirrored)),
  ],
  ['a linked store', Linked, () => []],
]) {
  it(`keeps the heap flat over 10,000 lives of ${name}`, async (test) => {
    const { injector, dispatcher } = await createApp(provideStoreEventsBridge());

    await expectFlatHeap(test, 10_000, (n) => {
      const child = createEnvironmentInjector([token, providers()], injector);
      child.get(token);
      dispatcher.dispatch(lazyLinks[0]({ n }));
      child.destroy();
    });
  });
}

it('keeps the heap flat over 10,000 Observables of one injector', async (test) => {
  const { injector } = await createApp(provideStoreEventsBridge());
  const count = signal(0);

  await expectFlatHeap(test, 10_000, () =>
    toSyncObservable(count, { injector }).subscribe().unsubscribe(),
  );
});

for (const isBroken of [false, true]) {
  it(`keeps no payload${isBroken ? " after a reducer's error has ended the Store" : ''}`, async () => {
    const errors = [];
    config.onUnhandledError = (error) => errors.push(error);
    const fragile = (state = 0, { type }) => (type === 'break' ? JSON.parse('{') : state);
    const { store, dispatcher, read } = await createApp(provideStoreEventsBridge(links), {
      fragile,
    });
    const payloads = [];

    function sendBoth(n) {
      const data = {};
      payloads.push(new WeakRef(data));
      store.dispatch(actions[0]({ n, data }));
      dispatcher.dispatch(events[0]({ n, data }));
    }
    queueScheduler.schedule(() => {
      if (isBroken) store.dispatch({ type: 'break' });
      sendBoth(1);
    });
    sendBoth(2);
    // NgRx's ActionsSubject holds on to the latest action.
    store.dispatch({ type: 'last' });
    await collectGarbage();

    assert.deepEqual(
      payloads.map((payload) => payload.deref()),
      [undefined, undefined],
    );
    assert.deepEqual(read(), [isBroken ? 0 : 2, 2]);
    assert.equal(errors.length, isBroken ? 1 : 0);
  });
}
