// Usage: npm run bench [-- <pattern of the rows to run>]
import {
  actions,
  createActions,
  createVariants,
  links,
  provideHandWrittenBridge,
} from './create-app.mjs';
import assert from 'node:assert/strict';
import { createEnvironmentInjector } from '@angular/core';
import { createEntityAdapter } from '@ngrx/entity';
import { signalStore } from '@ngrx/signals';
import {
  bridgeActions,
  provideBridgeLinks,
  provideParityCheck,
  provideStoreEventsBridge,
  withClassicReducer,
  withEagerStores,
  withStoreMirror,
} from 'ngrx-store-events-bridge';
import { queueScheduler } from 'rxjs';
import { compare, cpuTime } from './compare.mjs';
import { createLargeApps } from './large-app.mjs';

let n = 0;
// Literals, because the floor would otherwise pay for an action creator that a linked event does not.
const types = actions.map(({ type }) => type);
const asAction = ({ store }, i) => store.dispatch({ type: types[i % 20], n: ++n });
const asEvent = ({ dispatcher }, i) =>
  dispatcher.dispatch({ type: types[i % 20], payload: { n: ++n } });
const asBoth = ({ store, dispatcher }, i) => {
  store.dispatch({ type: types[i % 20], n: ++n });
  dispatcher.dispatch({ type: types[i % 20], payload: { n } });
};
const batch =
  (apps, send, size = 100) =>
  (pair) => {
    for (let i = 0; i < size; i++) send(apps[pair % apps.length], i);
  };
const nested = (work) => (pair) => queueScheduler.schedule(() => work(pair));
const createLinks = (count) => createActions('More', count).map((action) => bridgeActions(action));

const [floor, secondFloor, bridged, handWritten, unlinked, crowded] = await createVariants(
  [[]],
  [[]],
  [provideStoreEventsBridge(links)],
  [provideHandWrittenBridge()],
  [provideStoreEventsBridge(createLinks(20))],
  [provideStoreEventsBridge([links, createLinks(4980)])],
);

for (const [name, send] of [
  ['action', asAction],
  ['event', asEvent],
]) {
  for (const app of [...bridged, ...handWritten, ...crowded]) {
    send(app, 0);
    assert.deepEqual(app.read(), [n, n], 'The message has to reach both sides.');
  }

  compare(`Linked ${name} / floor`, batch(bridged, send), batch(floor, asBoth));
  compare(
    `Linked ${name}, hand-written bridge / floor`,
    batch(handWritten, send),
    batch(floor, asBoth),
  );
  compare(`Unlinked ${name} / no bridge`, batch(unlinked, send), batch(floor, send));
  compare(`Linked ${name}, 5,000 links / 20 links`, batch(crowded, send), batch(bridged, send));
}
compare('Floor / floor (the noise)', batch(secondFloor, asBoth), batch(floor, asBoth));

for (const [name, send] of [
  ['actions', asAction],
  ['events', asEvent],
]) {
  for (const size of [1000, 10_000]) {
    const title = `Nested burst of ${size.toLocaleString('en')} ${name} / floor`;
    const runs = size > 1000 ? { pairs: 11, warmUp: 1 } : { pairs: 101, warmUp: 10 };
    compare(title, nested(batch(bridged, send, size)), nested(batch(floor, asBoth, size)), runs);
  }
}

const register = (links, times) => () => {
  for (let i = 0; i < times; i++)
    createEnvironmentInjector([provideBridgeLinks(links)], bridged[0].injector).destroy();
};
compare(
  'Registering and removing 5,000 links / 10 times 500',
  register(createLinks(5000), 1),
  register(createLinks(500), 10),
  { pairs: 101, warmUp: 10 },
);

const counter = (state = { n: 0 }, action) => (action.n ? { n: action.n } : state);
const Mirrored = signalStore(withClassicReducer(counter), withStoreMirror('moved'));
const [moved, classic] = await createVariants(
  [[Mirrored, provideStoreEventsBridge(links, withEagerStores(Mirrored))]],
  [provideStoreEventsBridge(links), { moved: counter }],
);
compare(
  'Action that changes a hosted, mirrored slice / a classic slice',
  batch(moved, asAction),
  batch(classic, asAction),
);

const large = await createLargeApps();
for (const [name, apps, classicApps = large.classic] of [
  ['no Store', large.noStore],
  ['no Store, handlers against effects', large.handlers, large.effects],
  ['native cases, all mirrored', large.native],
  ['hosted, all mirrored', large.hosted],
  ['hosted, all mirrored, no queue', large.hostedWithNoQueue],
  ['classic, each patching a SignalStore', large.patching],
]) {
  compare(
    `40 slices, ${name} / all classic`,
    batch(apps, large.send, 10_000),
    batch(classicApps, large.send, 10_000),
    { pairs: 31, warmUp: 10, clock: cpuTime },
  );
}

for (const size of [1000, 10_000]) {
  const adapter = createEntityAdapter();
  const entities = () => Array.from({ length: size }, (_, id) => ({ id: `id${id}`, n: 0 }));
  const reducer = (state = adapter.setAll(entities(), adapter.getInitialState()), { n }) =>
    n ? adapter.updateOne({ id: 'id7', changes: { n } }, state) : state;
  const Shadow = signalStore(withClassicReducer(reducer));
  const shadow = [Shadow, provideStoreEventsBridge(links, withEagerStores(Shadow))];
  const check = provideParityCheck({
    name: 'list',
    selector: ({ list }) => list,
    store: Shadow,
    onMismatch: () => process.exit(1),
  });
  const [checked, unchecked] = await createVariants(
    [[shadow, check], { list: reducer }],
    [shadow, { list: reducer }],
  );

  compare(
    `One change among ${size.toLocaleString('en')} entities, with / without the parity check`,
    batch(checked, asAction, 5),
    batch(unchecked, asAction, 5),
    { pairs: 51, warmUp: 7 },
  );
}
