import { inject } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { signalStore, type } from '@ngrx/signals';
import { event, Events } from '@ngrx/signals/events';
import { type Action, provideStore, ScannedActionsSubject } from '@ngrx/store';
import { provideStoreDevtools, StoreDevtools } from '@ngrx/store-devtools';
import {
  injectBridgeTrace,
  provideStoreEventsBridge,
  resubscribeOnError,
  withBridgeTrace,
  withDevtoolsEvents,
  withEagerStores,
} from 'ngrx-store-events-bridge';
import { firstValueFrom, tap } from 'rxjs';
import { withEventHandlers } from '../../../test-support/ngrx-versions';
import { AuthActions, authEvents, cartEvents, shopLinks } from '../../../test-support/shop';
import { inProduction, startApp } from '../../../test-support/start-app';

const noted = event('noted', type<unknown>());

describe('withBridgeTrace', () => {
  it('keeps the latest crossings, and nothing that stayed on its side', () => {
    jest.spyOn(Date, 'now').mockReturnValue(42);
    const log = jest.spyOn(console, 'log').mockImplementation();
    const app = startApp(
      provideStore(),
      provideStoreEventsBridge(shopLinks, withBridgeTrace({ limit: 2 })),
    );

    app.store.dispatch(AuthActions.loggedOut());
    app.store.dispatch(AuthActions.loggedIn({ user: 'ann' }));
    app.dispatcher.dispatch(noted(1));
    app.dispatcher.dispatch(cartEvents.emptied());

    expect(TestBed.runInInjectionContext(injectBridgeTrace)()).toEqual([
      {
        direction: 'toEvents',
        source: AuthActions.loggedIn({ user: 'ann' }),
        result: [authEvents.loggedIn({ user: 'ann' })],
        time: 42,
      },
      {
        direction: 'toStore',
        source: cartEvents.emptied(),
        result: [cartEvents.emptied()],
        time: 42,
      },
    ]);
    expect(log).not.toHaveBeenCalled();
  });

  it('logs when asked to', () => {
    const log = jest.spyOn(console, 'log').mockImplementation();
    startApp(
      provideStore(),
      provideStoreEventsBridge(shopLinks, withBridgeTrace({ log: true })),
    ).store.dispatch(AuthActions.loggedOut());
    expect(log.mock.calls).toEqual([
      ['[bridge] %s %s', 'toEvents', '[Auth] loggedOut', expect.anything()],
    ]);
  });

  it('explains a wrong limit and a missing feature', () => {
    expect(() => withBridgeTrace({ limit: 0 })).toThrow('whole number above 0');
    expect(() => TestBed.runInInjectionContext(injectBridgeTrace)).toThrow('Add withBridgeTrace()');
  });
});

describe('withDevtoolsEvents', () => {
  it('shows an unlinked event, and leaves reducers, effects and the payload alone', async () => {
    const count = (state = 0, { type }: Action) => state + Number(type.endsWith('noted'));
    const runtimeChecks = { strictActionSerializability: true };
    const app = startApp(
      provideStore({ count }, { runtimeChecks }),
      provideStoreDevtools(),
      provideStoreEventsBridge(shopLinks, withDevtoolsEvents()),
    );
    const payload = { at: new Date() };

    app.dispatcher.dispatch(noted(payload));
    app.dispatcher.dispatch(cartEvents.emptied());
    app.store.dispatch({ type: 'plain' });

    const { actionsById } = await firstValueFrom(TestBed.inject(StoreDevtools).liftedState);
    expect(
      Object.values(actionsById)
        .map(({ action }) => action)
        .slice(1),
    ).toEqual([{ type: '@ngrx/event (noted)', payload }, cartEvents.emptied(), { type: 'plain' }]);
    expect(app.store.selectSignal((state) => state)()).toEqual({ count: 0 });
    expect(app).toMatchObject({ actions: [cartEvents.emptied(), { type: 'plain' }], errors: [] });
    expect(Object.isFrozen(payload)).toBe(false);
  });

  it('does nothing in production', () =>
    inProduction(() => {
      const app = startApp(provideStore(), provideStoreEventsBridge([], withDevtoolsEvents()));
      const onAction = jest.fn();
      TestBed.inject(ScannedActionsSubject).subscribe(onAction);
      app.dispatcher.dispatch(noted(1));
      expect(onAction).not.toHaveBeenCalled();
    }));
});

describe('resubscribeOnError', () => {
  it('resubscribes ten times, then ends the handler but not its siblings', () => {
    const sibling = jest.fn();
    const Handlers = signalStore(
      { providedIn: 'root' },
      withEventHandlers((_, events = inject(Events)) => ({
        fragile: events.on(noted).pipe(
          tap(() => JSON.parse('{')),
          resubscribeOnError(),
        ),
        sibling: events.on(noted).pipe(tap(sibling)),
      })),
    );
    const app = startApp(provideStore(), provideStoreEventsBridge([], withEagerStores(Handlers)));

    for (let i = 0; i < 15; i++) app.dispatcher.dispatch(noted(i));

    expect(app.errors).toEqual(Array(11).fill(expect.any(SyntaxError)));
    expect(sibling).toHaveBeenCalledTimes(15);
  });

  it('needs an injection context or an injector', () => {
    expect(() => resubscribeOnError()).toThrow('injection context');
  });
});
