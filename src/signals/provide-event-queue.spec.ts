import 'zone.js';
import {
  ENVIRONMENT_INITIALIZER,
  EnvironmentInjector,
  ErrorHandler,
  inject,
  Injectable,
  NgZone,
  provideZoneChangeDetection,
} from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { createApplication } from '@angular/platform-browser';
import { signalStore, type, withState } from '@ngrx/signals';
import * as plugin from '@ngrx/signals/events';
import { Dispatcher, event, Events, on, withReducer } from '@ngrx/signals/events';
import { provideStore } from '@ngrx/store';
import { bridgeEvents, provideStoreEventsBridge } from 'ngrx-store-events-bridge';
import { provideEagerStores, provideEventQueue } from 'ngrx-store-events-bridge/signals';
import { provideMockEvents } from 'ngrx-store-events-bridge/testing';
import { of, queueScheduler, take } from 'rxjs';
import { describeScopes, withEventHandlers } from '../test-support/ngrx-versions';
import { openRoute, type Providers } from '../test-support/start-app';

const added = event('[List] added', type<string>());
const other = event('[List] other');
const List = signalStore(
  { providedIn: 'root' },
  withState({ items: '' }),
  withReducer(
    on(added, ({ payload }, { items }) => ({ items: items + payload.trim() })),
    on(added, (_, { items }) => ({ items: `${items};` })),
  ),
);

function start(...providers: Providers) {
  TestBed.resetTestingModule().configureTestingModule({ providers });
  return {
    dispatcher: TestBed.inject(Dispatcher),
    events: TestBed.inject(Events),
    list: TestBed.inject(List),
  };
}

describe.each<[string, () => Providers]>([
  ['with no Store', () => []],
  ['with the bridge', () => [provideStore(), provideStoreEventsBridge([bridgeEvents(added)])]],
])('%s', (_, provideRest) => {
  it('a nested event waits for its turn, and its handlers see the state of that turn', () => {
    const { dispatcher, events, list } = start(provideEventQueue(), provideRest());
    const seen: string[] = [];
    events.on(other).subscribe(() => {
      dispatcher.dispatch(added('a'));
      dispatcher.dispatch(added('b'));
      seen.push(list.items());
    });
    events.on(added).subscribe(() => seen.push(list.items()));

    dispatcher.dispatch(other());

    expect(seen).toEqual(['', 'a;', 'a;b;']);
  });

  it('listeners of one type, of several and of all get an event in the order of subscription', () => {
    const { dispatcher, events } = start(provideEventQueue(), provideRest());
    const order: string[] = [];
    events
      .on()
      .pipe(take(1))
      .subscribe(() => order.push('all, once'));
    events.on(added, added).subscribe(() => order.push('one'));
    events.on().subscribe(() => order.push('all'));
    events
      .on(other, added)
      .pipe(take(1))
      .subscribe(() => order.push('several, once'));

    for (const message of [added('a'), added('b'), other()]) dispatcher.dispatch(message);

    expect(order).toEqual(['all, once', 'one', 'all', 'several, once', 'one', 'all', 'all']);
  });

  it('a case that throws skips that event alone, and keeps its place', () => {
    const handleError = jest.fn();
    const { dispatcher, list } = start(provideEventQueue(), provideRest(), {
      provide: ErrorHandler,
      useValue: { handleError },
    });

    for (const item of ['a', null, 'b']) dispatcher.dispatch(added(item as string));

    expect(list.items()).toBe('a;;b;');
    expect(handleError.mock.calls).toEqual([[expect.any(TypeError)]]);
  });

  it('a dispatch stays in the zone of its caller', async () => {
    const app = await createApplication({
      providers: [provideZoneChangeDetection(), provideEventQueue(), provideRest()],
    });
    const [zone, dispatcher] = [app.injector.get(NgZone), app.injector.get(Dispatcher)];
    const zones: boolean[] = [];
    app.injector
      .get(Events)
      .on(added)
      .subscribe(() => zones.push(NgZone.isInAngularZone()));

    zone.runOutsideAngular(() => dispatcher.dispatch(added('a')));
    zone.run(() => dispatcher.dispatch(added('b')));
    app.destroy();

    expect(zones).toEqual([false, true]);
  });

  it('two apps on one platform do not hear each other', async () => {
    const apps = [];
    for (const providers of [[provideEventQueue(), provideRest()], [provideEventQueue()], []]) {
      apps.push(await createApplication({ providers: [provideZoneChangeDetection(), providers] }));
    }
    const lists = apps.map(({ injector }) => injector.get(List));

    apps.forEach(({ injector }, i) =>
      injector.get(Dispatcher).dispatch(added(`${i}`), { scope: 'global' }),
    );

    expect(lists.map(({ items }) => items())).toEqual(['0;', '1;', '2;']);
    apps.forEach((app) => app.destroy());
  });

  it('a store that was created before the queue gets its events', () => {
    const early = {
      provide: ENVIRONMENT_INITIALIZER,
      multi: true,
      deps: [List],
      useFactory: jest.fn(() => jest.fn()),
    };
    const { dispatcher, list } = start(early, provideEventQueue(), provideRest());

    dispatcher.dispatch(added('a'));

    expect(list.items()).toBe('a;');
  });

  it('a subclass of Dispatcher sees each dispatch, and what it passes on waits for its turn', () => {
    @Injectable()
    class Shouting extends Dispatcher {
      override dispatch(message: ReturnType<typeof added>) {
        super.dispatch({ ...message, payload: message.payload.toUpperCase() });
      }
    }
    const { dispatcher, events, list } = start(provideEventQueue(), provideRest(), {
      provide: Dispatcher,
      useClass: Shouting,
    });
    const seen: string[] = [];
    events.on(added).subscribe(() => seen.push(list.items()));

    queueScheduler.schedule(() => ['a', 'b'].forEach((item) => dispatcher.dispatch(added(item))));

    expect(seen).toEqual(['A;', 'A;B;']);
  });

  it("a second Dispatcher on the root's Events still reaches their listeners", () => {
    const { events, list } = start(provideEventQueue(), provideRest());
    const handler = jest.fn();
    events.on(added).subscribe(handler);

    openRoute(Dispatcher).get(Dispatcher).dispatch(added('a'));

    expect(list.items()).toBe('a;');
    expect(handler).toHaveBeenCalledTimes(1);
  });

  it('mock events play their source, and hear no dispatch', () => {
    const { dispatcher, events, list } = start(
      provideEventQueue(),
      provideRest(),
      provideMockEvents(of(added('played'))),
    );
    const heard: string[] = [];
    events.on(added).subscribe(({ payload }) => heard.push(payload));

    dispatcher.dispatch(added('a'));

    expect([heard, list.items()]).toEqual([['played'], 'a;']);
  });

  describeScopes('scopes', () => {
    it("a child scope keeps NgRx's timing for its own events, and queues what it sends up", () => {
      const { list } = start(provideEventQueue(), provideRest(), plugin.provideDispatcher());
      const child = openRoute(plugin.provideDispatcher(), List);
      const [dispatcher, childList] = [child.get(Dispatcher), child.get(List)];
      let nested: string[] = [];

      queueScheduler.schedule(() => {
        dispatcher.dispatch(added('up'), { scope: 'parent' });
        dispatcher.dispatch(added('own'));
        nested = [list.items(), childList.items()];
      });

      expect(nested).toEqual(['', 'own;']);
      expect([list.items(), childList.items()]).toEqual(['up;', 'own;up;']);
    });
  });
});

describe('set-up', () => {
  it('refuses a second queue', () => {
    expect(() => start(provideEventQueue(), provideEventQueue())).toThrow(
      'provideEventQueue() is provided twice',
    );
  });

  it.each([[[]], [[provideEventQueue()]]])('refuses a queue below the root', (root) => {
    start(root);
    expect(() => openRoute(provideEventQueue())).toThrow('is provided below the root');
  });

  it('eager stores all exist before one hears what another sends as it starts', () => {
    const Greeter = signalStore(
      { providedIn: 'root' },
      withEventHandlers(() => ({ greet: of(added('hello')) })),
    );
    TestBed.configureTestingModule({
      providers: [provideEagerStores(Greeter), provideEagerStores(List), provideEventQueue()],
    });

    expect(TestBed.runInInjectionContext(() => inject(List).items())).toBe('hello;');
  });

  it('an event from ngOnDestroy takes no turn, as an action takes none', () => {
    const { dispatcher, list } = start(provideEventQueue());
    @Injectable({ providedIn: 'root' })
    class Page {
      ngOnDestroy = () => dispatcher.dispatch(added('late'));
    }
    TestBed.inject(EnvironmentInjector).get(Page);

    TestBed.resetTestingModule();

    expect(list.items()).toBe('');
  });
});
