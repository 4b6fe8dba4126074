import type { EnvironmentProviders, Provider } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { Dispatcher, Events } from '@ngrx/signals/events';
import { createReducer, on, provideStore, Store } from '@ngrx/store';
import { MockStore, provideMockStore } from '@ngrx/store/testing';
import { provideDispatchToStore } from 'ngrx-store-events-bridge/testing';
import { AuthActions, authEvents } from '../test-support/shop';

function dispatcherWith(store: Provider | EnvironmentProviders) {
  TestBed.configureTestingModule({ providers: [provideDispatchToStore(), store] });
  return TestBed.inject(Dispatcher);
}

describe('provideDispatchToStore', () => {
  it("gives a spy on a MockStore each event's action, and no other argument", () => {
    const dispatcher = dispatcherWith(provideMockStore());
    const dispatch = jest.spyOn(TestBed.inject(MockStore), 'dispatch');

    dispatcher.dispatch(authEvents.loggedIn({ user: 'ann' }));
    dispatcher.dispatch(authEvents.loggedOut());

    expect(dispatch.mock.calls).toStrictEqual([
      [AuthActions.loggedIn({ user: 'ann' })],
      [AuthActions.loggedOut()],
    ]);
  });

  it('passes on a { type, payload } action as it is, with keepPayloads', () => {
    const dispatch = jest.fn();
    const named = { type: '[Auth] Named', payload: { name: 'ann' } };
    TestBed.configureTestingModule({
      providers: [
        provideDispatchToStore({ keepPayloads: true }),
        { provide: Store, useValue: { dispatch } },
      ],
    });

    TestBed.inject(Dispatcher).dispatch(named);
    TestBed.inject(Dispatcher).dispatch(authEvents.loggedIn({ user: 'ann' }));

    expect(dispatch.mock.calls).toEqual([[named], [AuthActions.loggedIn({ user: 'ann' })]]);
  });

  it('still dispatches once its test has ended, as the Store did', () => {
    const dispatch = jest.fn();
    const dispatcher = dispatcherWith({ provide: Store, useValue: { dispatch } });

    TestBed.resetTestingModule();
    dispatcher.dispatch(authEvents.loggedOut());

    expect(dispatch).toHaveBeenCalledWith(AuthActions.loggedOut());
  });

  it('runs the reducers of a real Store', () => {
    const user = createReducer(
      '',
      on(AuthActions.loggedIn, (_, { user }) => user),
    );

    dispatcherWith(provideStore({ user })).dispatch(authEvents.loggedIn({ user: 'ann' }));

    expect(TestBed.inject(Store).selectSignal((state) => state.user)()).toBe('ann');
  });

  it('reaches a fake Store, and no event handler', () => {
    const [dispatch, handler] = [jest.fn(), jest.fn()];
    const dispatcher = dispatcherWith({ provide: Store, useValue: { dispatch } });
    const subscription = TestBed.inject(Events).on().subscribe(handler);

    dispatcher.dispatch(authEvents.loggedOut());
    subscription.unsubscribe();

    expect(dispatch).toHaveBeenCalledWith(AuthActions.loggedOut());
    expect(handler).not.toHaveBeenCalled();
  });
});
