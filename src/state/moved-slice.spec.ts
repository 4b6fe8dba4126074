import { inject } from '@angular/core';
import { signalStore } from '@ngrx/signals';
import { Events } from '@ngrx/signals/events';
import { type Action, provideStore } from '@ngrx/store';
import { provideStoreDevtools } from '@ngrx/store-devtools';
import fc from 'fast-check';
import {
  provideParityCheck,
  provideStoreEventsBridge,
  withClassicReducer,
  withEagerStores,
  withStoreMirror,
} from 'ngrx-store-events-bridge';
import { ignoreElements, type Observable, tap } from 'rxjs';
import { withEventHandlers } from '../test-support/ngrx-versions';
import { createKind, idOf, kindOf, type RandomApp, randomApp } from '../test-support/random-app';
import { provideEffect, spyOnWarnings, startApp } from '../test-support/start-app';

type Slice = { ids: number[]; odd?: number };

/** Ignores kind 0, and adds and drops a key. */
function reducer(state: Slice = { ids: [] }, action: Action): Slice {
  if (!(kindOf(action) > 0)) return state;
  const id = idOf(action);
  return { ids: [...state.ids, id], ...(id % 2 ? { odd: id } : {}) };
}

/** Returns all that the app's classic effects and selectors saw. */
function run(app: RandomApp, stage: 'classic' | 'shadow' | 'moved') {
  const kinds = app.kinds.map(createKind);
  const seen: unknown[] = [];
  let nextId = 0;

  function dispatch({ kind, side }: RandomApp['script'][number]) {
    if (nextId > 100) return;
    const message = kinds[kind].create(side, nextId++);
    if (side === 'store') store.dispatch(message);
    else dispatcher.dispatch(message as never);
  }
  const react = (where: string, kind: number) =>
    app.reactions
      .filter((reaction) => reaction.in === where && reaction.on === kind)
      .forEach(({ dispatches }) => dispatches.forEach(dispatch));
  const listen = (listener: (message: Action) => void) => (messages$: Observable<Action>) =>
    messages$.pipe(
      tap((message) => kindOf(message) >= 0 && listener(message)),
      ignoreElements(),
    );

  const Handlers = signalStore(
    withEventHandlers(() => ({
      all: inject(Events)
        .on()
        .pipe(listen((event) => react('handler', kindOf(event)))),
    })),
  );
  const Hosted =
    stage === 'moved'
      ? signalStore(withClassicReducer(reducer), withStoreMirror('slice'))
      : signalStore(withClassicReducer(reducer));
  const last = (state: Action = { type: '' }, action: Action) =>
    kindOf(action) >= 0 ? action : state;

  const { store, dispatcher, errors } = startApp(
    [Handlers, Hosted],
    provideStore({ last, ...(stage !== 'moved' && { slice: reducer }) }),
    app.devtools ? provideStoreDevtools() : [],
    provideEffect(
      listen((action) => {
        seen.push(['effect', action, store.selectSignal((state) => state)()]);
        react('effect', kindOf(action));
      }),
    ),
    provideStoreEventsBridge(
      kinds.map(({ links }) => links),
      withEagerStores(Handlers, ...(stage === 'moved' ? [Hosted] : [])),
    ),
    stage === 'shadow'
      ? provideParityCheck({
          name: 'slice',
          selector: ({ slice }) => slice,
          store: Hosted,
          onMismatch: (mismatch) => seen.push(mismatch),
        })
      : [],
  );
  store.select((state) => state['slice']).subscribe((slice) => seen.push(['slice', slice]));
  store
    .select((state) => state['last'] as Action)
    .subscribe((action) => react('selector', kindOf(action)));
  store.subscribe((state) => seen.push(['state', state]));

  app.script.forEach(dispatch);

  expect(errors).toEqual([]);
  return seen;
}

describe('in random apps, with and without DevTools', () => {
  beforeEach(() => void spyOnWarnings());

  it.each([
    ['classic code sees the same values after a slice has moved', 'moved'],
    ['a parity check raises no false alarm and changes nothing', 'shadow'],
  ] as const)('%s', (_, stage) => {
    fc.assert(
      fc.property(randomApp, (app) => {
        expect(run(app, stage)).toStrictEqual(run(app, 'classic'));
      }),
      { seed: 20261220, numRuns: 300 },
    );
  });
});
