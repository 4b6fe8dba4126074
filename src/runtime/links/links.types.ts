import { ofType } from '@ngrx/effects';
import { signalStore, type, withState } from '@ngrx/signals';
import { event, type Events, injectDispatch, on, withReducer } from '@ngrx/signals/events';
import {
  type Action,
  createAction,
  createActionGroup,
  createReducer,
  emptyProps,
  on as onAction,
  props,
} from '@ngrx/store';
import { expectTypeOf } from 'expect-type';
import {
  actionToEvent,
  bridgeActions,
  bridgeEvents,
  eventToAction,
  provideStoreEventsBridge,
} from 'ngrx-store-events-bridge';
import type { Observable } from 'rxjs';
import { AuthActions, authEvents, cartEvents } from '../../test-support/shop';
import { compiles } from '../../test-support/compiles';

const noted = event('noted', type<number>());

compiles("payloads through both sides' APIs", (events: Events, actions$: Observable<Action>) => {
  signalStore(
    withState({ user: '' }),
    withReducer(
      on(authEvents.loggedIn, (event) => {
        expectTypeOf(event).toEqualTypeOf<{ type: '[Auth] loggedIn'; payload: { user: string } }>();
        return event.payload;
      }),
    ),
  );
  createReducer(
    '',
    onAction(cartEvents.itemAdded, (_, { payload }) => {
      expectTypeOf(payload).toEqualTypeOf<string>();
      return payload;
    }),
  );
  events.on(authEvents.loggedOut).subscribe(({ payload }) => expectTypeOf(payload).toBeVoid());
  actions$
    .pipe(ofType(cartEvents.itemAdded))
    .subscribe(({ payload }) => expectTypeOf(payload).toEqualTypeOf<string>());

  const dispatch = injectDispatch(authEvents);
  expectTypeOf(dispatch.loggedIn).parameters.toEqualTypeOf<[{ user: string }]>();
  dispatch.loggedOut();
  // @ts-expect-error The user is a string.
  dispatch.loggedIn({ user: 1 });
  // @ts-expect-error The item is a string.
  cartEvents.itemAdded(1);
});

compiles('every form of action creator', () => {
  const marked = bridgeActions({
    made: createAction('made', (id: number) => ({ id, at: 'now' })),
    nested: createAction('nested', props<{ payload: number; meta: string }>()),
    either: createAction('either', props<{ a: 1 } | { b: 2 }>()),
    optional: createAction('optional', props<{ page?: number }>()),
    bare: createAction('bare'),
    helper: () => 1,
    limit: 5,
  });
  type Payloads = { [Name in keyof typeof marked]: ReturnType<(typeof marked)[Name]>['payload'] };

  expectTypeOf(marked).not.toHaveProperty('helper');
  expectTypeOf<Payloads>().toEqualTypeOf<{
    readonly made: { id: number; at: string };
    readonly nested: { payload: number; meta: string };
    readonly either: { a: 1 } | { b: 2 };
    readonly optional: { page?: number } | undefined;
    readonly bare: void;
  }>();
});

compiles('bridgeEvents on actions', () => {
  const marked = bridgeEvents(
    createActionGroup({
      source: 'A',
      events: { load: emptyProps(), done: props<{ payload: number }>() },
    }),
  );
  expectTypeOf(marked.done({ payload: 1 }).payload).toEqualTypeOf<number>();
  expectTypeOf(marked.load().payload).toBeVoid();
  // @ts-expect-error Its props are no payload.
  bridgeEvents(AuthActions.loggedIn);
  // @ts-expect-error The same, in a group.
  bridgeEvents(AuthActions);
});

compiles("what a translator's map gets", () => {
  class Load {
    readonly type = 'load';
    id = 1;
  }
  const hasError = (action: Action): action is Action & { error: string } => 'error' in action;

  actionToEvent(
    AuthActions.loggedIn,
    ({ user }) => void expectTypeOf(user).toEqualTypeOf<string>(),
  );
  actionToEvent(hasError, ({ error }) => void expectTypeOf(error).toEqualTypeOf<string>());
  actionToEvent(
    (action) => 'error' in action,
    ({ error }) => void expectTypeOf(error).toBeUnknown(),
  );
  actionToEvent(
    ({ type }) => type.endsWith('Failure'),
    (action) => void expectTypeOf(action).toEqualTypeOf<Action>(),
  );
  actionToEvent(
    AuthActions.loggedOut,
    'load',
    ({ type }) => void expectTypeOf(type).toEqualTypeOf<'[Auth] loggedOut' | 'load'>(),
  );
  actionToEvent('load', (action: Load) => noted(action.id));
  eventToAction(
    noted,
    cartEvents.itemAdded,
    ({ payload }) => void expectTypeOf(payload).toEqualTypeOf<number | string>(),
  );
  eventToAction('noted', ({ payload }) => void expectTypeOf(payload).toBeUnknown());
  eventToAction(noted, ({ payload }) => [
    new Load(),
    { type: 'x', payload },
    AuthActions.loggedOut(),
  ]);

  // @ts-expect-error The action has no such prop.
  actionToEvent(AuthActions.loggedIn, ({ id }) => noted(id));
  // @ts-expect-error The class has another type.
  actionToEvent('save', (action: Load) => noted(action.id));
  // @ts-expect-error A creator's action cannot be declared as something else.
  actionToEvent(AuthActions.loggedOut, (action: Load) => noted(action.id));
  // @ts-expect-error An action is no event.
  actionToEvent('load', () => AuthActions.loggedIn({ user: 'ann' }));
  // @ts-expect-error The creator was not called.
  eventToAction(noted, () => AuthActions.loggedOut);
  // @ts-expect-error There is no matcher.
  eventToAction(() => AuthActions.loggedOut());
});

compiles('what counts as links', () => {
  provideStoreEventsBridge([authEvents, cartEvents.emptied, [actionToEvent('a', () => noted(1))]]);
  // @ts-expect-error The group is not marked.
  provideStoreEventsBridge([AuthActions]);
  // @ts-expect-error The creator is not marked.
  provideStoreEventsBridge([noted]);
});
