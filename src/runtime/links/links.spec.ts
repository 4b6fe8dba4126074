import { ErrorHandler, inject } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { provideRouter, Router } from '@angular/router';
import { provideRouterStore, routerNavigatedAction } from '@ngrx/router-store';
import { type } from '@ngrx/signals';
import { event } from '@ngrx/signals/events';
import { type Action, createAction, props, provideStore, Store } from '@ngrx/store';
import {
  actionToEvent,
  bridgeActions,
  bridgeEvents,
  type BridgeLinks,
  eventToAction,
  provideBridgeLinks,
  provideStoreEventsBridge,
} from 'ngrx-store-events-bridge';
import { AuthActions, authEvents, cartEvents } from '../../test-support/shop';
import * as shop from '../../test-support/shop';
import {
  inProduction,
  openRoute,
  type Providers,
  startApp,
  typesOf,
} from '../../test-support/start-app';

const start = (links: BridgeLinks, ...more: Providers) =>
  startApp(provideStore(), provideStoreEventsBridge(links), more);
const noted = event('noted', type<unknown>());

describe('bridgeActions', () => {
  enum Types {
    Saved = '[Doc] Saved',
  }
  const saved = createAction(Types.Saved, props<Record<'payload' | 'meta' | 'id', unknown>>());

  it.each([
    [
      'props',
      AuthActions.loggedIn({ user: 'ann' }),
      { type: '[Auth] loggedIn', payload: { user: 'ann' } },
    ],
    ['no props', AuthActions.loggedOut(), { type: '[Auth] loggedOut' }],
    [
      'props named payload and meta',
      saved({ payload: 0, meta: '', id: null }),
      { type: Types.Saved, payload: { payload: 0, meta: '', id: null } },
    ],
  ])('reshapes an action with %s both ways', (_, action, event) => {
    const app = start([authEvents, bridgeActions(saved)]);

    app.store.dispatch(action);
    app.dispatcher.dispatch(event as never);

    expect(app.actions).toStrictEqual([action, action]);
    expect(app.events).toStrictEqual([event, event]);
  });

  it('creates the events that crossing would', () => {
    expect(authEvents.loggedIn({ user: 'ann' })).toStrictEqual({
      type: '[Auth] loggedIn',
      payload: { user: 'ann' },
    });
    expect(authEvents.loggedOut()).toStrictEqual({ type: '[Auth] loggedOut' });
  });

  it('takes the result of a creator function as the payload, and does not call it again', () => {
    const creator = jest.fn((id: number) => ({ id, double: id * 2 }));
    const link = bridgeActions(createAction('picked', creator));
    const app = start([link]);

    app.dispatcher.dispatch(link({ id: 1, double: 5 }));

    expect(app.actions).toEqual([{ type: 'picked', id: 1, double: 5 }]);
    expect(creator).not.toHaveBeenCalled();
  });

  it('does not let a payload overwrite the type', () => {
    const app = start([authEvents]);
    app.dispatcher.dispatch({
      type: authEvents.loggedIn.type,
      payload: { type: 'other', user: 'ann' },
    });
    expect(app.actions).toEqual([AuthActions.loggedIn({ user: 'ann' })]);
  });

  it('passes over the other exports of a namespace', () => {
    expect(Object.keys(bridgeActions({ ...shop, Types, saved, type: 'x', nothing: null }))).toEqual(
      ['saved'],
    );
  });

  it("carries router-store's actions", async () => {
    const app = start(
      [bridgeActions(routerNavigatedAction)],
      provideRouter([{ path: 'a', children: [] }]),
      provideRouterStore(),
    );

    await TestBed.inject(Router).navigateByUrl('/a');

    expect(app.events).toMatchObject([
      { type: routerNavigatedAction.type, payload: { payload: { event: { url: '/a' } } } },
    ]);
  });
});

describe('bridgeEvents', () => {
  it.each([0, '', false, null, NaN, undefined])(
    'keeps the payload %p and every other key',
    (payload) => {
      const app = start([bridgeEvents(noted)]);
      const message = { ...noted(payload), meta: 1 };

      app.dispatcher.dispatch(message);
      app.store.dispatch(message);

      expect(app.actions).toStrictEqual([message, message]);
      expect(app.events).toStrictEqual([message, message]);
    },
  );
});

describe.each([bridgeActions, bridgeEvents as typeof bridgeActions])('%p', (mark) => {
  it('leaves its argument as it is', () => {
    const group = Object.freeze({ frozen: Object.freeze(event('frozen')) });
    expect(mark(group).frozen.type).toBe('frozen');
    expect(Object.keys(group.frozen)).toEqual(['type']);
  });

  it.each([
    ['toEvents', 1, 2],
    ['toStore', 2, 1],
    ['both', 2, 2],
  ] as const)('follows the direction %s', (direction, actions, events) => {
    const app = start([mark(noted, { direction })]);

    app.store.dispatch(noted({}));
    app.dispatcher.dispatch(noted({}));

    expect([app.actions.length, app.events.length]).toEqual([actions, events]);
  });
});

describe('translators', () => {
  it('gives map the class action itself, with its inherited meta', () => {
    class Tracked {
      get meta() {
        return 'tracked';
      }
    }
    class Load extends Tracked {
      readonly type = 'load';
    }
    const app = start([
      actionToEvent('load', (action: Load) => noted(action.meta)),
      eventToAction(noted, () => new Load()),
    ]);

    app.store.dispatch(new Load());
    app.dispatcher.dispatch(noted(1));

    expect(app.events).toEqual([noted('tracked'), noted(1)]);
    expect(app.actions).toStrictEqual([new Load(), new Load()]);
  });

  it('runs once for a message that several of its matchers select', () => {
    const app = start([
      actionToEvent('a', 'a', () => noted('types')),
      actionToEvent(
        AuthActions.loggedOut,
        'a',
        (action) => 'error' in action,
        ({ type }) => noted(type),
      ),
    ]);

    [
      { type: 'a', error: 1 },
      { type: 'b', error: 1 },
      { type: 'a' },
      { type: 'c' },
      AuthActions.loggedOut(),
    ].forEach((action) => app.store.dispatch(action));

    expect(app.events).toEqual(['types', 'a', 'b', 'types', 'a', '[Auth] loggedOut'].map(noted));
  });

  it('runs different translators in the order of registration, whatever their matchers', () => {
    const shared = () => noted('shared');
    const isA = ({ type }: Action) => type === 'a';
    const app = start([
      actionToEvent('a', shared),
      actionToEvent(isA, () => [noted(1), noted(2)]),
      actionToEvent('a', shared),
    ]);

    app.store.dispatch({ type: 'a' });

    expect(app.events).toEqual(['shared', 1, 2, 'shared'].map(noted));
  });

  it.each([undefined, null, []])('skips when map returns %p', (nothing) => {
    const app = start([eventToAction(noted, () => nothing)]);
    app.dispatcher.dispatch(noted(1));
    expect(app).toMatchObject({ actions: [], events: [noted(1)], errors: [] });
  });
});

describe('a faulty link', () => {
  const fail = (): never => {
    throw new Error('boom');
  };

  it.each([
    ['map throws', 'a', fail, 'boom'],
    [
      'map throws no Error',
      'a',
      () => {
        throw Object.create(null);
      },
      'no Error',
    ],
    ['the predicate throws', ({ type }: Action) => type === 'a' && fail(), () => noted(1), 'boom'],
    ['map returns a creator', 'a', () => noted, 'call the creator'],
    ['map returns false', 'a', () => false, 'no message'],
    ['map returns a promise', 'a', async () => noted(1), 'no message'],
    ['map returns an array with a hole', 'a', () => [noted(1), null], 'no message'],
  ])('is reported each time and stops nothing when %s', (_, matcher, map, cause) => {
    const app = start([
      actionToEvent(matcher, map as never),
      eventToAction(matcher, map as never),
      cartEvents,
    ]);

    for (let i = 0; i < 12; i++) {
      app.store.dispatch({ type: 'a' });
      app.dispatcher.dispatch({ type: 'a', payload: i });
    }
    app.store.dispatch(cartEvents.emptied());
    app.dispatcher.dispatch(cartEvents.emptied());

    const expected = [...Array(12).fill('a'), '[Cart] emptied', '[Cart] emptied'];
    expect(typesOf(app.actions)).toEqual(expected);
    expect(typesOf(app.events)).toEqual(expected);
    expect(app.errors).toHaveLength(24);
    expect(app.errors[0].message).toMatch(new RegExp(`"a".*${cause}.*was skipped.*actionToEvent`));
    expect(app.errors[1].message).toContain('eventToAction');
  });

  it('does not hold up the other links of the message', () => {
    const app = start([actionToEvent('a', fail), actionToEvent('a', () => noted(1))]);
    app.store.dispatch({ type: 'a' });
    expect(app.events).toEqual([noted(1)]);
  });

  it('is reported in production, with the type and the cause', () =>
    inProduction(() => {
      const app = start([actionToEvent('a', fail)]);
      app.store.dispatch({ type: 'a' });
      expect(app.errors).toMatchObject([
        { message: 'ngrx-store-events-bridge: a link failed on "a".', cause: { message: 'boom' } },
      ]);
    }));

  it.each([
    [
      'dispatches into the same fault',
      (store = inject(Store)) => ({ handleError: () => store.dispatch({ type: 'failed' }) }),
    ],
    ['throws', () => ({ handleError: fail })],
  ])('survives an ErrorHandler that %s', (_, useFactory) => {
    const logged = jest.spyOn(console, 'error').mockImplementation();
    const app = start([actionToEvent('a', 'failed', fail)], { provide: ErrorHandler, useFactory });

    app.store.dispatch({ type: 'a' });

    expect(typesOf(app.actions)).toContain('a');
    expect(logged).toHaveBeenCalledTimes(1);
  });
});

describe('registrations', () => {
  it('count as one until the last is gone', () => {
    const app = start([]);
    const translator = actionToEvent(AuthActions.loggedOut, () => noted(1));
    const first = openRoute(provideBridgeLinks([authEvents, translator, translator]));
    const second = openRoute(
      provideBridgeLinks([bridgeActions(AuthActions.loggedOut), [translator]]),
    );
    const crossed = () => (
      app.store.dispatch(AuthActions.loggedOut()),
      typesOf(app.events.splice(0))
    );

    expect(crossed()).toEqual(['[Auth] loggedOut', 'noted']);
    first.destroy();
    expect(crossed()).toEqual(['[Auth] loggedOut', 'noted']);
    second.destroy();
    expect(crossed()).toEqual([]);
  });

  it('outlive the removal of another link for the type', () => {
    const app = start([actionToEvent('a', () => noted('root'))]);
    openRoute(provideBridgeLinks([actionToEvent('a', () => noted('route'))])).destroy();
    app.store.dispatch({ type: 'a' });
    expect(app.events).toEqual([noted('root')]);
  });
});
