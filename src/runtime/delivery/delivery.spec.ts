import {
  computed,
  effect,
  inject,
  Injector,
  provideEnvironmentInitializer,
  provideZonelessChangeDetection,
  signal,
} from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { createApplication } from '@angular/platform-browser';
import { ofType } from '@ngrx/effects';
import { signalStore } from '@ngrx/signals';
import * as ngrxEvents from '@ngrx/signals/events';
import { Dispatcher, event, Events } from '@ngrx/signals/events';
import {
  type Action,
  ActionsSubject,
  META_REDUCERS,
  type MetaReducer,
  provideState,
  provideStore,
  ScannedActionsSubject,
  Store,
} from '@ngrx/store';
import { provideStoreDevtools, StoreDevtools } from '@ngrx/store-devtools';
import { provideMockStore } from '@ngrx/store/testing';
import { actionToEvent, provideStoreEventsBridge, withEagerStores } from 'ngrx-store-events-bridge';
import { config, map, mergeMap, queueScheduler, tap } from 'rxjs';
import { describeScopes, withEventHandlers } from '../../test-support/ngrx-versions';
import {
  AuthActions,
  authEvents,
  cartEvents,
  cartReducer,
  SessionStore,
  shopLinks,
} from '../../test-support/shop';
import {
  collectUnhandledErrors,
  createWitness,
  inProduction,
  openRoute,
  provideEffect,
  type Providers,
  startApp,
  typesOf,
} from '../../test-support/start-app';

const bridge = () => provideStoreEventsBridge(shopLinks, withEagerStores(SessionStore));
const start = (...more: Providers) => startApp(provideStore({ cart: cartReducer }), bridge(), more);
const logIn = (user: string) => AuthActions.loggedIn({ user });
const users = () => TestBed.inject(SessionStore).users();

describe('delivery', () => {
  it('crosses one action object as often as it is dispatched, from either side', () => {
    const message = cartEvents.itemAdded('tea');
    const app = start(
      provideEffect((actions$) =>
        actions$.pipe(
          ofType('go'),
          mergeMap(() => [message, message]),
        ),
      ),
    );

    app.dispatcher.dispatch(message);
    app.store.dispatch(message);
    app.store.dispatch({ type: 'go' });

    expect(app.events).toHaveLength(4);
    expect(app.store.selectSignal((state) => state['cart'])()).toEqual({
      items: Array(4).fill('tea'),
    });
  });

  it('leaves what is no action for NgRx to refuse', () => {
    start();
    const actions = TestBed.inject(ActionsSubject);
    expect(() => actions.next(undefined as never)).toThrow('Actions must be objects');
    expect(() => actions.next(AuthActions.loggedOut)).toThrow('invoke the function');
  });

  it("does not cross the Store's initial action", () => {
    const app = startApp(
      provideStore(),
      provideStoreEventsBridge([
        actionToEvent(
          () => true,
          ({ type }) => ({ type, payload: 0 }),
        ),
      ]),
    );
    expect(app.events).toEqual([]);
  });

  it('crosses an action that an outer meta-reducer swallows', () => {
    const swallow: MetaReducer = (reducer) => (state, action) =>
      action.type.startsWith('[Auth]') ? state : reducer(state, action);
    const app = startApp(
      { provide: META_REDUCERS, multi: true, useValue: swallow },
      provideStore(),
      bridge(),
    );
    app.store.dispatch(logIn('ann'));
    expect(users()).toEqual(['ann']);
  });

  it.each([
    ['an idle', (work: () => void) => work()],
    ['a busy', (work: () => void) => queueScheduler.schedule(work)],
  ])('crosses once when a subscriber ahead of %s Store dispatches', (_, run) => {
    const app = startApp(
      provideEnvironmentInitializer(() => {
        const actions = inject(ActionsSubject);
        actions.pipe(ofType(AuthActions.loggedOut)).subscribe(() => actions.next(logIn('ann')));
      }),
      provideStore(),
      // No eager store, which would have the Store built before the subscriber.
      provideStoreEventsBridge(shopLinks),
    );

    run(() => app.store.dispatch(AuthActions.loggedOut()));
    app.store.dispatch(logIn('bob'));

    expect(typesOf(app.events)).toEqual(['[Auth] loggedOut', '[Auth] loggedIn', '[Auth] loggedIn']);
  });

  it('does not let the events side run ahead of a queued action', () => {
    const app = start();
    const seen: string[][] = [];
    TestBed.inject(ScannedActionsSubject).subscribe(() => seen.push(users()));

    queueScheduler.schedule(() =>
      ['ann', 'bob'].forEach((user) => app.store.dispatch(logIn(user))),
    );

    expect(seen).toEqual([['ann'], ['ann', 'bob']]);
  });

  it('raises no error in production, where nothing observes it', async () => {
    const errors = await collectUnhandledErrors(() =>
      inProduction(() => {
        const app = startApp(provideStore(), provideStoreEventsBridge(shopLinks));
        app.store.dispatch(AuthActions.loggedOut());
        app.dispatcher.dispatch(cartEvents.emptied());
        expect([app.actions.length, app.events.length]).toEqual([2, 2]);
      }),
    );
    expect(errors).toEqual([]);
  });

  it("keeps the Store's timing in a queue that something else started", () => {
    const app = start();
    queueScheduler.schedule(() => {
      app.store.dispatch(logIn('ann'));
      app.store.dispatch(logIn('bob'));
      expect(users()).toEqual([]);
    });
    expect(users()).toEqual(['ann', 'bob']);
    expect(app.events).toHaveLength(2);
  });

  it('adds one task to the queue for a whole burst', () => {
    const app = start();
    const schedule = jest.spyOn(queueScheduler, 'schedule');
    queueScheduler.schedule(() => {
      for (let i = 0; i < 100; i++) app.dispatcher.dispatch(cartEvents.emptied());
    });
    expect(schedule.mock.calls.length).toBeLessThan(2 * 100 + 10);
  });
});

describe('a Store that does not reduce', () => {
  afterEach(() => {
    config.onUnhandledError = null;
  });

  it("keeps the events side going after a reducer's error has ended it", async () => {
    const failure = new Promise((resolve) => (config.onUnhandledError = resolve));
    const fragile = (state = 0, { type }: Action) => {
      if (type === 'break') throw new Error('broken reducer');
      return state;
    };
    const app = start(
      provideState('fragile', fragile),
      provideEffect((actions$) =>
        actions$.pipe(
          ofType('go'),
          mergeMap(() => [{ type: 'break' }, logIn('ann')]),
        ),
      ),
    );

    app.store.dispatch({ type: 'go' });
    expect(users()).toEqual(['ann']);
    app.dispatcher.dispatch(authEvents.loggedIn({ user: 'bob' }));
    queueScheduler.schedule(() => ['cy', 'di'].forEach((user) => app.store.dispatch(logIn(user))));

    expect(users()).toEqual(['ann', 'bob', 'cy', 'di']);
    expect(await failure).toEqual(new Error('broken reducer'));
  });

  it('works beside provideMockStore', () => {
    const app = startApp(provideMockStore(), bridge());
    const dispatch = jest.spyOn(app.store, 'dispatch');

    app.store.dispatch(logIn('ann'));
    app.dispatcher.dispatch(authEvents.loggedIn({ user: 'bob' }));
    dispatch.mockImplementationOnce(() => undefined as never);
    app.dispatcher.dispatch(cartEvents.emptied());
    app.store.dispatch(dispatch.mock.calls[2][0]);

    expect(users()).toEqual(['ann', 'bob']);
    expect(dispatch).toHaveBeenNthCalledWith(2, logIn('bob'));
    expect(typesOf(app.events).slice(2)).toEqual(['[Cart] emptied', '[Cart] emptied']);
  });
});

describe('Store DevTools', () => {
  function startWithDevtools() {
    const app = start(provideStoreDevtools());
    app.store.dispatch(logIn('ann'));
    app.dispatcher.dispatch(cartEvents.itemAdded('tea'));
    return { ...app, devtools: TestBed.inject(StoreDevtools) };
  }
  function history(devtools: StoreDevtools) {
    let lifted!: Parameters<Parameters<typeof devtools.liftedState.forEach>[0]>[0];
    devtools.liftedState.subscribe((state) => (lifted = state)).unsubscribe();
    return lifted;
  }

  it('shows a crossed event with its payload', () => {
    expect(history(startWithDevtools().devtools).actionsById[2].action).toEqual(
      cartEvents.itemAdded('tea'),
    );
  });

  it('crosses nothing again on time travel, toggling, import or a lazy feature', () => {
    const { devtools, events } = startWithDevtools();

    devtools.jumpToState(0);
    devtools.jumpToState(2);
    devtools.toggleAction(1);
    devtools.toggleAction(1);
    devtools.importState(history(devtools));
    openRoute(provideState('lazy', () => 1));

    expect(events).toHaveLength(2);
    expect(users()).toEqual(['ann']);
  });

  it('does not mistake a typed action for one that is still queued', () => {
    const { devtools, store } = startWithDevtools();

    queueScheduler.schedule(() => {
      devtools.performAction(logIn('typed'));
      store.dispatch(logIn('queued'));
    });

    // The extension itself types only into an idle Store, so no order is promised here.
    expect(users().slice().sort()).toEqual(['ann', 'queued', 'typed']);
  });

  it('crosses while locked, and what is typed into the extension', () => {
    const { devtools, store } = startWithDevtools();

    devtools.performAction(logIn('bob'));
    devtools.lockChanges(true);
    store.dispatch(logIn('cy'));

    expect(users()).toEqual(['ann', 'bob', 'cy']);
  });
});

describe('a reactive context', () => {
  const other = signal(0);
  const tick = event('tick');
  const Reader = signalStore(
    { providedIn: 'root' },
    withEventHandlers((_, events = inject(Events)) => ({
      read: events.on().pipe(tap(() => other())),
      answer: events.on(tick).pipe(map(() => authEvents.loggedIn({ user: 'ann' }))),
    })),
  );
  const dispatchers = [
    ['a linked action', () => TestBed.inject(Store).dispatch(logIn('ann'))],
    [
      'a linked event',
      () => TestBed.inject(Dispatcher).dispatch(authEvents.loggedIn({ user: 'ann' })),
    ],
    ['an unlinked event that causes one', () => TestBed.inject(Dispatcher).dispatch(tick())],
  ] as const;

  beforeEach(() => {
    const reading = actionToEvent(
      () => other() < 0,
      () => undefined,
    );
    startApp(
      provideStore(),
      provideStoreEventsBridge([authEvents, reading], withEagerStores(SessionStore, Reader)),
    );
  });

  it.each(dispatchers)('tracks no signal when effect() dispatches %s', (_, dispatch) => {
    effect(dispatch, { injector: TestBed.inject(Injector) });
    TestBed.tick();
    other.update((value) => value + 1);
    TestBed.tick();
    expect(users()).toEqual(['ann']);
  });

  it.each(dispatchers)('may write when computed() dispatches %s', (_, dispatch) => {
    computed(dispatch)();
    expect(users()).toEqual(['ann']);
  });
});

describeScopes('scopes', () => {
  function openScope(parent = TestBed.inject(Injector)) {
    const injector = Injector.create({ providers: ngrxEvents.provideDispatcher(), parent });
    const events: Action[] = [];
    injector
      .get(Events)
      .on()
      .subscribe((event) => events.push(event));
    return { injector, events, dispatcher: injector.get(Dispatcher) };
  }

  it.each([
    ['no', () => [bridge()]],
    ['an earlier', () => [ngrxEvents.provideDispatcher(), bridge()]],
    ['a later', () => [bridge(), ngrxEvents.provideDispatcher()]],
  ])(
    'let actions in and only root events out, with %s provideDispatcher() at the root',
    (_, providers) => {
      const app = startApp(provideStore(), providers());
      const [first, second] = [openScope(), openScope()];
      const inner = openScope(first.injector);
      const add = cartEvents.itemAdded;

      app.store.dispatch(add('action'));
      first.dispatcher.dispatch(add('self'), { scope: 'self' });
      inner.dispatcher.dispatch(add('inner parent'), { scope: 'parent' });
      first.dispatcher.dispatch(add('parent'), { scope: 'parent' });
      inner.dispatcher.dispatch(add('global'), { scope: 'global' });

      expect(app.actions).toEqual(['action', 'parent', 'global'].map(add));
      expect(second.events).toEqual(app.actions);
      expect(first.events).toEqual(['action', 'self', 'inner parent', 'parent', 'global'].map(add));
    },
  );

  it('passes the scope of a linked event on', () => {
    const app = start(ngrxEvents.provideDispatcher());
    const onPlatform = jest.fn();
    const subscription = TestBed.platform.injector.get(Events).on().subscribe(onPlatform);

    app.dispatcher.dispatch(cartEvents.itemAdded('here'));
    app.dispatcher.dispatch(cartEvents.itemAdded('everywhere'), { scope: 'global' });
    subscription.unsubscribe();

    expect(onPlatform.mock.calls).toEqual([[cartEvents.itemAdded('everywhere')]]);
  });
});

describe('two apps on one platform', () => {
  async function createApp() {
    const witness = createWitness();
    const app = await createApplication({
      providers: [provideZonelessChangeDetection(), witness.providers, provideStore(), bridge()],
    });
    return {
      ...witness,
      app,
      store: app.injector.get(Store),
      dispatcher: app.injector.get(Dispatcher),
    };
  }

  it("keep their messages out of each other's Store, and leave nothing behind", async () => {
    const platformEvents = TestBed.platform.injector.get(Events);
    const subject = Reflect.get(platformEvents, Object.getOwnPropertySymbols(platformEvents)[0]);
    const subscribersBefore = subject.observers.length;
    const [first, second] = await Promise.all([createApp(), createApp()]);

    first.store.dispatch(logIn('ann'));
    second.dispatcher.dispatch(cartEvents.emptied());
    first.app.destroy();
    first.dispatcher.dispatch(cartEvents.itemAdded('late'));
    second.app.destroy();

    expect(first.actions).toEqual([logIn('ann')]);
    expect(second.actions).toEqual([cartEvents.emptied()]);
    expect(typesOf(second.events)).toEqual([
      '[Auth] loggedIn',
      '[Cart] emptied',
      '[Cart] itemAdded',
    ]);
    expect(subject.observers).toHaveLength(subscribersBefore);
    expect(first.dispatcher.dispatch).toBe(Dispatcher.prototype.dispatch);
  });
});
