import { Component, Injector, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { signalStore, withProps, withState } from '@ngrx/signals';
import { Dispatcher, event, on, withReducer } from '@ngrx/signals/events';
import { provideEventQueue, toSyncObservable } from 'ngrx-store-events-bridge/signals';
import { type Observable, take } from 'rxjs';
import { openRoute } from '../test-support/start-app';

const raised = event('[Counter] raised');
const Counter = signalStore(
  { providedIn: 'root' },
  withState({ n: 0 }),
  withReducer(
    on(raised, (_, { n }) => ({ n: n + 0.5 })),
    on(raised, (_, { n }) => ({ n: n + 0.5 })),
  ),
  withProps(({ n }) => ({ n$: toSyncObservable(n) })),
);

function record(source$: Observable<unknown>) {
  const seen: unknown[] = [];
  source$.subscribe({
    next: (value) => seen.push(value),
    error: (error) => seen.push(`${error}`),
    complete: () => seen.push('complete'),
  });
  return seen;
}

const observe = <T>(read: () => T) => TestBed.runInInjectionContext(() => toSyncObservable(read));

describe.each([
  ['with the queue', [provideEventQueue()]],
  ['with no queue', []],
])('%s', (_, providers) => {
  beforeEach(() => TestBed.configureTestingModule({ providers }));

  it('emits at once, and then once for each event, after all its cases', () => {
    const seen = record(TestBed.inject(Counter).n$);

    TestBed.inject(Dispatcher).dispatch(raised());
    TestBed.inject(Dispatcher).dispatch(raised());

    expect(seen).toEqual([0, 1, 2]);
    TestBed.tick();
    expect(seen).toEqual([0, 1, 2]);
  });

  it('emits a change that no event made by the end of change detection', () => {
    @Component({ template: '' })
    class Badge {
      count = signal(1);
      seen = record(toSyncObservable(() => ({ double: this.count() * 2 })));
    }
    const fixture = TestBed.createComponent(Badge);
    fixture.detectChanges();

    fixture.componentInstance.count.set(2);
    fixture.detectChanges();
    fixture.destroy();

    expect(fixture.componentInstance.seen).toEqual([{ double: 2 }, { double: 4 }, 'complete']);
  });

  it('reads nothing while it has no subscriber', () => {
    const n = signal(0);
    const read = jest.fn(() => n());
    const n$ = observe(read);
    TestBed.tick();
    expect(read).not.toHaveBeenCalled();

    record(n$.pipe(take(1)));
    n$.subscribe().unsubscribe();
    n.set(1);
    TestBed.inject(Dispatcher).dispatch(raised());
    TestBed.tick();

    expect(read).toHaveBeenCalledTimes(1);
  });

  it('passes on what the function throws', () => {
    const user = signal<{ name: string } | null>({ name: 'ann' });
    const seen = record(observe(() => (user() as { name: string }).name));

    user.set(null);
    TestBed.tick();

    expect(seen).toEqual(['ann', expect.stringContaining('TypeError')]);
  });

  it('completes with the injector that it is given, and then gives only the current value', () => {
    const route = openRoute();
    const n$ = toSyncObservable(signal(0), { injector: route.get(Injector) });
    const seen = record(n$);

    route.destroy();

    expect([seen, record(n$)]).toEqual([
      [0, 'complete'],
      [0, 'complete'],
    ]);
  });
});

it('asks for an injection context or an injector', () => {
  expect(() => toSyncObservable(signal(0))).toThrow('toSyncObservable() can only be used within');
});
