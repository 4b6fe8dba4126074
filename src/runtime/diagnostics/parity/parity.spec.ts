import { inject } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { provideEffects } from '@ngrx/effects';
import { signalStore, withHooks, withState } from '@ngrx/signals';
import { Dispatcher, event, on, withReducer } from '@ngrx/signals/events';
import { createFeatureSelector, INIT, provideState, provideStore } from '@ngrx/store';
import { provideStoreDevtools, StoreDevtools } from '@ngrx/store-devtools';
import {
  type BridgeLinks,
  eventToAction,
  injectParityCheck,
  type ParityCheckConfig,
  type ParityMismatch,
  provideParityCheck,
  provideStoreEventsBridge,
  withClassicReducer,
} from 'ngrx-store-events-bridge';
import { filter, mergeMap, queueScheduler } from 'rxjs';
import { cartEvents, cartReducer, SessionStore } from '../../../test-support/shop';
import {
  inProduction,
  openRoute,
  provideEffect,
  type Providers,
  spyOnWarnings,
  startApp,
} from '../../../test-support/start-app';

type Cart = { items: string[] };
const add = cartEvents.itemAdded;
const pairAdded = event('pair added');
const selector = createFeatureSelector<Cart>('cart');

/** Gets items that start with "bug" wrong. */
const Rewrite = signalStore(
  { providedIn: 'root' },
  withState<Cart>({ items: [] }),
  withReducer(
    on(add, ({ payload }, { items }) => ({ items: [...items, payload.replace(/^bug/, 'BUG')] })),
    on(pairAdded, (_, { items }) => ({ items: [...items, 'a', 'b'] })),
    on(cartEvents.emptied, () => ({ items: [] })),
  ),
);

function start(
  config: Partial<ParityCheckConfig<Cart, Cart>> = {},
  links: BridgeLinks = [cartEvents],
  ...more: Providers
) {
  const mismatches: ParityMismatch[] = [];
  const app = startApp(
    provideParityCheck({
      name: 'cart',
      selector,
      store: Rewrite,
      onMismatch: (mismatch) => mismatches.push(mismatch),
      ...config,
    }),
    provideStore(),
    provideState('cart', cartReducer),
    provideStoreEventsBridge(links),
    more,
  );
  return {
    ...app,
    mismatches,
    counts: TestBed.runInInjectionContext(() => injectParityCheck('cart')),
  };
}

describe('provideParityCheck', () => {
  it('names the first message after which they differ, even in a nested burst', () => {
    const burst = provideEffect((actions$) =>
      actions$.pipe(
        filter(({ type }) => type === 'go'),
        mergeMap(() => ['tea', 'bug', 'jam'].map(add)),
      ),
    );
    const app = start({}, [cartEvents], burst);

    app.store.dispatch({ type: 'go' });

    expect(app.mismatches).toEqual([
      {
        name: 'cart',
        message: add('bug'),
        differences: [{ path: 'items.1', classic: 'bug', store: 'BUG' }],
      },
    ]);
  });

  it('names the first event of a nested burst too', () => {
    const app = start();
    queueScheduler.schedule(() =>
      ['tea', 'bug', 'jam'].forEach((item) => app.dispatcher.dispatch(add(item))),
    );
    expect(app.mismatches).toMatchObject([{ message: add('bug') }]);
  });

  it('counts, and does not repeat itself', () => {
    const app = start();

    [
      add('bug'),
      add('tea'),
      cartEvents.emptied(),
      add('bug'),
      cartEvents.emptied(),
      add('bug 2'),
    ].forEach((event) => app.dispatcher.dispatch(event));

    expect(app.mismatches.map(({ message }) => message)).toEqual([add('bug'), add('bug 2')]);
    expect([app.counts.checks(), app.counts.mismatches()]).toEqual([7, 2]);
  });

  it.each(['store', 'dispatcher'] as const)(
    'catches a message to the %s that has no link',
    (side) => {
      spyOnWarnings();
      const app = start({}, []);
      app[side].dispatch(add('tea'));
      expect(app.mismatches).toMatchObject([
        { message: add('tea'), differences: [{ path: 'items.0' }] },
      ]);
    },
  );

  it('waits for all the actions that one event became', () => {
    const app = start({}, [eventToAction(pairAdded, () => [add('a'), add('b')])]);
    app.dispatcher.dispatch(pairAdded());
    expect(app.mismatches).toEqual([]);
    expect(app.counts.checks()).toBe(2);
  });

  it('compares the initial states, through project and ignore', () => {
    const project = () => ({ items: ['x', 'y'] });
    expect(start({ project, ignore: ['items.0'] }, [], provideEffects()).mismatches).toMatchObject([
      { message: { type: INIT }, differences: [{ path: 'items.1' }] },
    ]);
  });

  it('checks a store that dispatches as it starts', () => {
    const store = signalStore(
      { providedIn: 'root' },
      withClassicReducer(cartReducer),
      withHooks({ onInit: () => inject(Dispatcher).dispatch(add('tea')) }),
    );
    const app = start({ store });
    expect([app.counts.checks(), app.mismatches, app.actions]).toEqual([1, [], [add('tea')]]);
  });

  it('raises no alarm over time travel', () => {
    const app = start({}, [cartEvents], provideStoreDevtools());
    app.store.dispatch(add('tea'));
    TestBed.inject(StoreDevtools).jumpToState(0);
    app.store.dispatch(add('jam'));
    expect(app.mismatches).toEqual([]);
  });

  it.each(['selector', 'project', 'onMismatch'])(
    'leaves the app alone when %s throws',
    (callback) => {
      const app = start({ [callback]: () => JSON.parse('{') });

      app.store.dispatch(add('bug'));
      app.store.dispatch(add('tea'));

      expect(app.store.selectSignal(selector)()).toEqual({ items: ['bug', 'tea'] });
      expect(app.events).toHaveLength(2);
      expect(app.errors[0].message).toContain('the parity check "cart" failed');
    },
  );

  it('logs by default in dev mode, and runs in production only with onMismatch', () => {
    const warn = spyOnWarnings();
    start({ onMismatch: undefined }).store.dispatch(add('bug'));

    inProduction(() => {
      const silent = start({ onMismatch: undefined });
      silent.store.dispatch(add('bug'));
      expect(silent.counts.checks()).toBe(0);

      const reporting = start();
      reporting.store.dispatch(add('bug'));
      expect(reporting.mismatches).toHaveLength(1);
    });

    expect(warn.mock.calls).toEqual([
      [
        expect.stringMatching(
          /"cart" after "\[Cart\] itemAdded":\n {2}items.0: classic "bug", store "BUG"/,
        ),
        expect.anything(),
      ],
    ]);
  });

  it('lives as long as its route, under one name', () => {
    const app = start();
    const onMismatch = jest.fn();
    const check = (name: string) =>
      provideParityCheck({ name, selector, store: Rewrite, onMismatch });

    openRoute(check('lazy')).destroy();
    app.store.dispatch(add('bug'));

    expect(onMismatch).not.toHaveBeenCalled();
    expect(() => TestBed.runInInjectionContext(() => injectParityCheck('lazy'))).toThrow(
      'no parity check "lazy"',
    );
    expect(() =>
      openRoute(provideParityCheck({ name: 'cart', selector, store: SessionStore as never })),
    ).toThrow('two parity checks are named "cart"');
  });

  it('counts as one where a slice and its check are registered twice', () => {
    const app = start();
    openRoute(provideParityCheck({ name: 'cart', selector, store: Rewrite }));
    app.store.dispatch(add('bug'));
    expect(app.mismatches).toHaveLength(1);
  });
});
