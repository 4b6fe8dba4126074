import { inject } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { signalStore, type } from '@ngrx/signals';
import { Dispatcher, event, Events } from '@ngrx/signals/events';
import { provideStore } from '@ngrx/store';
import { provideStoreEventsBridge } from 'ngrx-store-events-bridge';
import { createMockEvents, provideMockEvents } from 'ngrx-store-events-bridge/testing';
import { debounceTime, map, type Observable, of, Subject, tap } from 'rxjs';
import { TestScheduler } from 'rxjs/testing';
import { withEventHandlers } from '../test-support/ngrx-versions';

const typed = event('typed', type<string>());
const found = event('found', type<string>());
const cleared = event('cleared');

const search = (events = inject(Events)) =>
  events.on(typed).pipe(
    debounceTime(3),
    map(({ payload }) => found(payload)),
  );
const marbles = () => new TestScheduler((actual, expected) => expect(actual).toEqual(expected));

describe('provideMockEvents', () => {
  it('plays marbles that are assigned after the handler was created', () => {
    let events$: Observable<{ type: string }> = of();
    TestBed.configureTestingModule({ providers: [provideMockEvents(() => events$)] });
    const search$ = TestBed.runInInjectionContext(search);

    marbles().run(({ hot, expectObservable }) => {
      events$ = hot('-ab-c---|', { a: typed('a'), b: typed('ab'), c: cleared() });
      expectObservable(search$).toBe('-----r--|', { r: found('ab') });
    });
  });

  it('gives all events to on() with no creator, and passes an error on', () => {
    marbles().run(({ hot, expectObservable }) => {
      const values = { a: typed('a'), c: cleared() };
      TestBed.configureTestingModule({ providers: [provideMockEvents(hot('-ac#', values))] });
      expectObservable(TestBed.inject(Events).on()).toBe('-ac#', values);
    });
  });

  it("lets a store dispatch a handler's results, but not the events that it passes on", () => {
    const events$ = new Subject<{ type: string }>();
    const seen: string[] = [];
    const Handlers = signalStore(
      withEventHandlers((_, events = inject(Events)) => [
        events.on(typed).pipe(map(({ payload }) => found(payload))),
        events.on().pipe(tap(({ type }) => seen.push(type))),
      ]),
    );
    TestBed.configureTestingModule({
      providers: [provideStore(), provideStoreEventsBridge(), Handlers, provideMockEvents(events$)],
    });
    const dispatch = jest.spyOn(TestBed.inject(Dispatcher), 'dispatch');
    TestBed.inject(Handlers);

    events$.next(typed('a'));

    expect(dispatch.mock.calls.map(([message]) => message)).toEqual([found('a')]);
    expect(seen).toEqual(['typed']);
  });

  it('lets its function call inject()', () => {
    const seen: unknown[] = [];
    TestBed.configureTestingModule({
      providers: [
        { provide: Subject, useValue: of(typed('a')) },
        provideMockEvents(() => inject(Subject)),
      ],
    });

    TestBed.inject(Events)
      .on(typed)
      .subscribe(({ payload }) => seen.push(payload));

    expect(seen).toEqual(['a']);
  });
});

describe('createMockEvents', () => {
  it('needs no injector', () => {
    marbles().run(({ hot, expectObservable }) => {
      const events = createMockEvents(hot('-a', { a: typed('a') }));
      expectObservable(search(events)).toBe('----r', { r: found('a') });
    });
  });
});
