import { inject } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { ofType } from '@ngrx/effects';
import { signalStore } from '@ngrx/signals';
import { Dispatcher, event, Events } from '@ngrx/signals/events';
import { provideStore } from '@ngrx/store';
import {
  actionToEvent,
  bridgeActions,
  bridgeEvents,
  eventToAction,
  provideBridgeLinks,
  provideStoreEventsBridge,
  withBridgeLinks,
  withEagerStores,
} from 'ngrx-store-events-bridge';
import { filter, map, mergeMap } from 'rxjs';
import { withEventHandlers } from '../../../test-support/ngrx-versions';
import { AuthActions, authEvents, cartEvents } from '../../../test-support/shop';
import {
  collectUnhandledErrors,
  openRoute,
  provideEffect,
  type Providers,
  spyOnWarnings,
  startApp,
} from '../../../test-support/start-app';

const bridge = provideStoreEventsBridge;
const start = (links: unknown, ...more: Providers) =>
  startApp(provideStore(), bridge(links as never), more);

describe('a set-up mistake', () => {
  const Linked = signalStore({ providedIn: 'root' }, withBridgeLinks([authEvents]));
  const reshaped = bridgeEvents(AuthActions.loggedOut);
  const sharedDispatcher = {
    provide: Dispatcher,
    useFactory: () => inject(Dispatcher, { skipSelf: true }),
  };

  it.each<[string, () => unknown, RegExp]>([
    ['no Store', () => startApp(bridge()), /no Store.*provideStore\(\)/],
    ['two bridges', () => start([], bridge()), /provided twice.*provideBridgeLinks/],
    ['a second bridge in a route', () => (start([]), openRoute(bridge())), /provided twice/],
    [
      'a bridge in a route',
      () => (startApp(provideStore()), openRoute(bridge())),
      /below the root.*beside provideStore/,
    ],
    [
      'links without a bridge',
      () => startApp(provideStore(), provideBridgeLinks([])),
      /provideBridgeLinks\(\) needs the bridge/,
    ],
    [
      "a store's links without a bridge",
      () => TestBed.inject(Linked),
      /withBridgeLinks\(\) needs the bridge/,
    ],
    [
      'an unmarked group',
      () => start([cartEvents, AuthActions]),
      /links\[1\]\.loggedIn .*"\[Auth\] loggedIn" is not marked/,
    ],
    [
      'an unmarked creator',
      () => start([AuthActions.loggedOut]),
      /links\[0\] of provideStoreEventsBridge\(\).*not marked/,
    ],
    ['an undefined link', () => start([undefined]), /links\[0\] .* is undefined.*circular import/],
    ['a null link', () => start([null]), /links\[0\] .* is not a link\. Pass/],
    ['an empty object', () => start([{}]), /links\[0\] .* is not a link/],
    [
      'a group in place of the array',
      () => start(authEvents),
      /expects an array of links, as in .*\)\.$/,
    ],
    [
      'undefined in place of the array',
      () => start([], provideBridgeLinks(undefined as never)),
      /array.*circular import/,
    ],
    [
      'a link among the features',
      () => bridge([], cartEvents as never),
      /argument 2 .* not a feature/,
    ],
    [
      "a link among a route's features",
      () => provideBridgeLinks([], cartEvents as never),
      /argument 2 of provideBridgeLinks/,
    ],
    [
      'two shapes for one type',
      () => start([authEvents, reshaped]),
      /"\[Auth\] loggedOut" is marked by both/,
    ],
    [
      'a second shape in a route',
      () => (start([authEvents]), openRoute(provideBridgeLinks([reshaped]))),
      /marked by both/,
    ],
    [
      'a stand-in Dispatcher',
      () => start([], { provide: Dispatcher, useValue: { dispatch() {} } }),
      /later provider replaces/,
    ],
    ["the platform's Dispatcher", () => start([], sharedDispatcher), /later provider replaces/],
    [
      'marking undefined',
      () => bridgeActions(undefined as never),
      /bridgeActions\(\) got undefined.*circular import/,
    ],
    [
      'marking a class',
      () =>
        bridgeEvents(
          class {
            type = 'a';
          },
        ),
      /bridgeEvents\(\) found no creator.*For class actions/,
    ],
    ['marking null', () => bridgeActions(null as never), /found no creator/],
    ['marking an array', () => bridgeActions([AuthActions.loggedIn]), /found no creator/],
    [
      'an unknown direction',
      () => bridgeActions(AuthActions, { direction: 'up' as never }),
      /direction "up"/,
    ],
    [
      'an undefined matcher',
      () => actionToEvent('a', undefined as never, () => []),
      /actionToEvent\(\) got undefined as argument 2/,
    ],
    [
      'a group as a matcher',
      () => eventToAction(cartEvents as never, () => []),
      /eventToAction\(\) takes one or more matchers/,
    ],
    ['no map', () => actionToEvent('a', 'b' as never), /then a map function/],
    [
      'no matcher',
      () => (actionToEvent as (map: unknown) => unknown)(() => []),
      /one or more matchers/,
    ],
    ['an undefined store', () => withEagerStores(undefined as never), /store 1 .*circular import/],
    [
      'a store that is not provided',
      () => startApp(provideStore(), bridge([], withEagerStores(signalStore(withBridgeLinks([]))))),
      /providedIn: 'root'/,
    ],
  ])('fails at start: %s', (_, setUp, message) => {
    expect(setUp).toThrow(message);
  });

  it('is not made by an empty list, or by a second shape once the first is gone', () => {
    const app = start([[]]);
    openRoute(provideBridgeLinks([authEvents])).destroy();
    openRoute(provideBridgeLinks([reshaped]));
    app.store.dispatch(AuthActions.loggedOut());
    expect(app.events).toHaveLength(1);
  });
});

describe('the warning about a forgotten link', () => {
  it('comes once for each type and app', () => {
    const warn = spyOnWarnings();
    for (const run of [1, 2]) {
      const app = start([]);
      app.store.dispatch(AuthActions.loggedIn({ user: 'ann' }));
      app.dispatcher.dispatch(authEvents.loggedIn({ user: 'ann' }));
      expect(warn).toHaveBeenCalledTimes(run);
    }
    expect(warn).toHaveBeenCalledWith(
      expect.stringMatching(
        /"\[Auth\] loggedIn" is marked by bridgeActions\(\).*provideBridgeLinks/,
      ),
    );
  });

  it('is not for an unmarked message, the other direction, a link that is gone or one that a predicate covers', () => {
    const warn = spyOnWarnings();
    const oneWay = bridgeEvents(event('one way'), { direction: 'toEvents' });
    const app = start([
      eventToAction(
        ({ type }) => type.startsWith('[Cart]'),
        (event) => event,
      ),
    ]);
    openRoute(provideBridgeLinks([authEvents])).destroy();

    app.store.dispatch({ type: 'plain' });
    app.store.dispatch(AuthActions.loggedOut());
    app.dispatcher.dispatch(oneWay());
    app.dispatcher.dispatch(cartEvents.emptied());

    expect(warn).not.toHaveBeenCalled();
  });
});

describe('the cycle guard', () => {
  const { ping, pong } = bridgeEvents({ ping: event('ping', 0), pong: event('pong', 0) });

  /** An effect answers each ping with pongs, and a handler each pong with a ping, until zero. */
  function startRally(pongsPerPing = 1) {
    const Player = signalStore(
      { providedIn: 'root' },
      withEventHandlers((_, events = inject(Events)) => ({
        answer: events.on(pong).pipe(
          filter(({ payload }) => payload !== 0),
          map(({ payload }) => ping(payload - 1)),
        ),
      })),
    );
    const effect = provideEffect((actions$) =>
      actions$.pipe(
        ofType(ping),
        mergeMap(({ payload }) => Array(pongsPerPing).fill(pong(payload))),
      ),
    );
    return startApp(provideStore(), effect, bridge([ping, pong], withEagerStores(Player)));
  }

  it('stops an endless cycle past 1,000 messages, names it, and carries on', () => {
    const app = startRally();

    app.store.dispatch(ping(-1));

    expect([app.actions.length, app.events.length]).toEqual([1000, 1000]);
    expect(app.errors).toMatchObject([
      { message: expect.stringContaining('1000 linked messages: "ping" → "pong" → "ping".') },
    ]);
    app.store.dispatch(ping(0));
    expect(app.events).toHaveLength(1002);
  });

  it('drops an event as quietly as an action', async () => {
    const app = startRally();

    expect(await collectUnhandledErrors(() => app.dispatcher.dispatch(ping(-1)))).toEqual([]);
    expect([app.actions.length, app.errors.length]).toEqual([1000, 1]);
  });

  it('stops a cycle that multiplies', () => {
    const app = startRally(2);
    app.dispatcher.dispatch(ping(-1));
    expect(app.errors).toMatchObject([
      { message: expect.stringMatching(/multiplied.*"p.ng" → "p.ng"/) },
    ]);
  });

  it('lets long chains end by themselves, one after another', () => {
    const app = startRally();
    for (let i = 0; i < 3; i++) app.store.dispatch(ping(499));
    expect(app.errors).toEqual([]);
    expect(app.events).toHaveLength(3000);
  });
});
