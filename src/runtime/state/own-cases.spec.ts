import { Component, DestroyRef, ElementRef, inject, Injectable, type Type } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { signalStore, withHooks, withState } from '@ngrx/signals';
import * as plugin from '@ngrx/signals/events';
import { provideStore } from '@ngrx/store';
import { provideStoreEventsBridge, withStoreMirror } from 'ngrx-store-events-bridge';
import { queueScheduler } from 'rxjs';
import { describeScopes } from '../../test-support/ngrx-versions';
import { type Providers, startApp } from '../../test-support/start-app';
import { createNativeTally, raisedEvent } from '../../test-support/tally';

const root = { providedIn: 'root' } as const;

/** Creates the store while an event that it has missed is queued. */
function createLate<T>(store: Type<T>, ...providers: Providers) {
  const app = startApp(provideStore(), providers, provideStoreEventsBridge([raisedEvent]));
  queueScheduler.schedule(() => {
    app.dispatcher.dispatch(raisedEvent({ by: 1 }));
    TestBed.inject(store);
  });
  return TestBed.inject(store);
}

it('a mirrored store does not run the cases of a store that it injects', () => {
  const Other = signalStore(
    root,
    withState({ total: 0 }),
    plugin.withReducer(plugin.on(raisedEvent, (_, { total }) => ({ total: total + 1 }))),
  );
  const Mirrored = signalStore(
    root,
    withState({}),
    withHooks({ onInit: () => void inject(Other) }),
    withStoreMirror('mirrored'),
  );

  createLate(Mirrored);

  expect(TestBed.inject(Other).total()).toBe(0);
});

it("a mirrored store's hook injects from its component", () => {
  const seen: unknown[] = [];
  const Local = signalStore(
    withState({}),
    withHooks({
      onInit() {
        seen.push(inject(ElementRef).nativeElement, inject(Component, { optional: true }));
        inject(DestroyRef).onDestroy(() => seen.push('destroyed'));
      },
    }),
    withStoreMirror('local'),
  );
  @Component({ template: '', providers: [Local] })
  class Panel {
    store = inject(Local);
  }
  startApp(provideStore(), provideStoreEventsBridge());

  const fixture = TestBed.createComponent(Panel);
  fixture.destroy();

  expect(seen).toEqual([fixture.nativeElement, null, 'destroyed']);
});

describeScopes('with a subclass of ReducerEvents', () => {
  it('a late store catches up on a queued event', () => {
    @Injectable()
    class Logged extends plugin.ReducerEvents {}

    const tally = createLate(createNativeTally(), {
      provide: plugin.ReducerEvents,
      useClass: Logged,
    });

    expect(tally.total()).toBe(1);
  });
});
