import { importProvidersFrom, inject, Injectable, provideAppInitializer } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { EffectsModule, ofType, provideEffects } from '@ngrx/effects';
import { signalStore, withHooks, withProps } from '@ngrx/signals';
import { Dispatcher } from '@ngrx/signals/events';
import { provideState, provideStore, Store, StoreModule, UPDATE } from '@ngrx/store';
import {
  provideBridgeLinks,
  provideStoreEventsBridge,
  withBridgeLinks,
  withClassicReducer,
  withEagerStores,
  withStoreMirror,
} from 'ngrx-store-events-bridge';
import { filter, map, withLatestFrom } from 'rxjs';
import {
  AuthActions,
  authEvents,
  cartEvents,
  cartReducer,
  SessionStore,
  shopLinks,
} from '../../test-support/shop';
import { openRoute, provideEffect, startApp, typesOf } from '../../test-support/start-app';

@Injectable()
class StartEffects {
  ngrxOnInitEffects = () => AuthActions.loggedIn({ user: 'effect' });
}

const users = () => TestBed.inject(SessionStore).users();
const orders = <T>(items: T[]): T[][] =>
  items.length
    ? items.flatMap((item, i) =>
        orders(items.filter((_, j) => i !== j)).map((rest) => [item, ...rest]),
      )
    : [[]];
const Announcer = signalStore(
  { providedIn: 'root' },
  withHooks({ onInit: () => inject(Dispatcher).dispatch(authEvents.loggedIn({ user: 'store' })) }),
);

describe('start-up', () => {
  const CartReader = signalStore(
    { providedIn: 'root' },
    withProps(() => ({ cart: inject(Store).selectSignal((state) => state.cart)() })),
  );
  const parts = {
    store: () => provideStore(),
    state: () => provideState('cart', cartReducer),
    effects: () => provideEffects(StartEffects),
    initializer: () =>
      provideAppInitializer(() =>
        inject(Dispatcher).dispatch(authEvents.loggedIn({ user: 'initializer' })),
      ),
    bridge: () => provideStoreEventsBridge(shopLinks, withEagerStores(SessionStore, CartReader)),
  };

  it('loses nothing in any order of providers', () => {
    for (const order of orders(Object.values(parts))) {
      const app = startApp(order.map((part) => part()));

      expect(users()).toEqual(['effect', 'initializer']);
      expect(app.actions).toHaveLength(2);
      expect(TestBed.inject(CartReader).cart).toEqual({ items: [] });
    }
  });

  it('works beside the NgModules', () => {
    const modules = () =>
      importProvidersFrom(
        StoreModule.forRoot({}),
        EffectsModule.forRoot(StartEffects),
        StoreModule.forFeature('cart', cartReducer),
      );

    for (const order of orders([modules, parts.bridge])) {
      startApp(order.map((part) => part()));

      expect(users()).toEqual(['effect']);
      expect(TestBed.inject(CartReader).cart).toEqual({ items: [] });
    }
  });

  it("sets up a lazy route before the route's effects start", () => {
    const route = [
      parts.effects,
      parts.state,
      () => provideBridgeLinks(shopLinks, withEagerStores(SessionStore, CartReader)),
    ];

    for (const order of orders(route)) {
      startApp(provideStore(), provideStoreEventsBridge());
      openRoute(order.map((part) => part()));

      expect(users()).toEqual(['effect']);
      expect(TestBed.inject(CartReader).cart).toEqual({ items: [] });
    }
  });

  it('bridges a subclass of Dispatcher', () => {
    @Injectable()
    class AppDispatcher extends Dispatcher {}
    const app = startApp(provideStore(), parts.bridge(), {
      provide: Dispatcher,
      useClass: AppDispatcher,
    });

    app.dispatcher.dispatch(cartEvents.emptied());

    expect(typesOf(app.actions)).toEqual(['[Cart] emptied']);
  });
});

describe('withEagerStores', () => {
  it('creates the stores even if nothing is dispatched', () => {
    const onInit = jest.fn();
    const Quiet = signalStore(withHooks({ onInit }));

    startApp(Quiet, provideStore(), provideStoreEventsBridge([], withEagerStores(Quiet)));
    expect(onInit).toHaveBeenCalledTimes(1);
    openRoute(Quiet, provideBridgeLinks([], withEagerStores(Quiet)));
    expect(onInit).toHaveBeenCalledTimes(2);
  });

  it("lets effects and the other stores see what a store's onInit dispatches", () => {
    const effect = () =>
      provideEffect((actions$) =>
        actions$.pipe(
          filter(({ type }) => type === '[Auth] loggedIn'),
          map(() => ({ type: 'answer' })),
        ),
      );
    const bridge = () =>
      provideStoreEventsBridge(shopLinks, withEagerStores(Announcer, SessionStore));

    for (const order of orders([effect, bridge, () => provideEffects()])) {
      const app = startApp(
        provideStore(),
        order.map((part) => part()),
      );

      expect(typesOf(app.actions)).toEqual(['[Auth] loggedIn', 'answer']);
      expect(users()).toEqual(['store']);
    }
  });

  it('has a mirror in place when an effect selects it as it subscribes', () => {
    const Cart = signalStore(
      { providedIn: 'root' },
      withClassicReducer(cartReducer),
      withStoreMirror('cart'),
    );
    const effect = () =>
      provideEffect((actions$) =>
        actions$.pipe(
          ofType(cartEvents.itemAdded),
          withLatestFrom(inject(Store).select((state) => state.cart.items)),
          map(([, items]) => ({ type: `has ${items}` })),
        ),
      );

    for (const order of orders([
      effect,
      () => provideStoreEventsBridge(shopLinks, withEagerStores(Cart)),
    ])) {
      const app = startApp(
        provideStore(),
        order.map((part) => part()),
      );
      app.store.dispatch(cartEvents.itemAdded('tea'));

      expect(app.errors).toEqual([]);
      expect(typesOf(app.actions)).toEqual(['[Cart] itemAdded', 'has tea']);
    }
  });

  it("does not show effects a mirror's registration, as with provideState", () => {
    const Cart = signalStore(
      { providedIn: 'root' },
      withClassicReducer(cartReducer),
      withStoreMirror('cart'),
    );
    const effect = provideEffect((actions$) =>
      actions$.pipe(
        ofType(UPDATE),
        map(() => ({ type: 'seen' })),
      ),
    );

    expect(
      startApp(provideStore(), effect, provideStoreEventsBridge([], withEagerStores(Cart))).actions,
    ).toEqual([]);
  });

  it("keeps what a store's onInit dispatches ahead of later messages", () => {
    const app = startApp(
      provideStore(),
      provideEffects(StartEffects),
      provideStoreEventsBridge(shopLinks, withEagerStores(Announcer, SessionStore)),
    );

    expect(users()).toEqual(['store', 'effect']);
    expect(app.actions).toEqual(users().map((user) => AuthActions.loggedIn({ user })));
  });

  it("lets a route's effects see what its store's onInit dispatches", () => {
    const app = startApp(provideStore(), provideStoreEventsBridge(shopLinks));
    openRoute(
      provideEffect((actions$) =>
        actions$.pipe(
          ofType(AuthActions.loggedIn),
          map(() => ({ type: 'answer' })),
        ),
      ),
      provideBridgeLinks([], withEagerStores(Announcer)),
    );

    expect(typesOf(app.actions)).toEqual(['[Auth] loggedIn', 'answer']);
    expect(app.events).toHaveLength(1);
  });

  it('accepts a store that an effect class injects', () => {
    @Injectable()
    class Effects {
      store = inject(Announcer);
    }
    startApp(
      provideStore(),
      provideEffects(Effects),
      provideStoreEventsBridge(shopLinks, withEagerStores(Announcer, SessionStore)),
    );

    expect(users()).toEqual(['store']);
  });

  it('says how to order a store that injects one that dispatches', () => {
    const Dependent = signalStore(
      { providedIn: 'root' },
      withProps(() => ({ announcer: inject(Announcer) })),
    );
    const start = (...stores: Parameters<typeof withEagerStores>) =>
      startApp(provideStore(), provideStoreEventsBridge(shopLinks, withEagerStores(...stores)));

    expect(() => start(Announcer, Dependent)).toThrow('list this store before that one');
    expect(start(Dependent, Announcer).actions).toHaveLength(1);
  });

  it("fails start-up with a store's own error", () => {
    const Broken = signalStore(
      { providedIn: 'root' },
      withHooks({ onInit: () => JSON.parse('{') }),
    );
    expect(() =>
      startApp(
        provideStore(),
        provideEffects(),
        provideStoreEventsBridge([], withEagerStores(Broken)),
      ),
    ).toThrow(SyntaxError);
  });
});

describe('withBridgeLinks', () => {
  it('holds its links from before onInit until the last instance is destroyed', () => {
    const say = (item: string) => TestBed.inject(Dispatcher).dispatch(cartEvents.itemAdded(item));
    const Widget = signalStore(
      withHooks({ onInit: () => say('init'), onDestroy: () => say('destroy') }),
      withBridgeLinks([cartEvents]),
    );
    const app = startApp(provideStore(), provideStoreEventsBridge());

    const hosts = [openRoute(Widget), openRoute(Widget)];
    hosts.forEach((host) => host.get(Widget));
    hosts.forEach((host) => host.destroy());
    say('too late');

    expect(app.actions).toEqual(['init', 'init', 'destroy', 'destroy'].map(cartEvents.itemAdded));
  });
});
