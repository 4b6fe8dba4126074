import { STAND_INS } from '../leave/port-specs';
import { readShipped } from '../read-shipped';

/** A file that the app gets in place of exports that outlive the Store. */
export interface Helper {
  readonly path: string;
  readonly exports: readonly string[];
  /** The exports of other helpers that it imports. */
  readonly needs?: readonly string[];
  readonly text: string;
}

export const HELPERS: readonly Helper[] = [
  {
    path: 'resubscribe-on-error.ts',
    exports: ['resubscribeOnError'],
    text: `import { ErrorHandler, inject, Injector } from '@angular/core';
import { catchError, EMPTY, type MonoTypeOperatorFunction, retry, tap } from 'rxjs';

/** Reports a handler's error and subscribes again. Out of retries, it ends without its siblings. */
export function resubscribeOnError<T>({
  maxRetries = 10,
  injector = inject(Injector),
} = {}): MonoTypeOperatorFunction<T> {
  return (source$) =>
    source$.pipe(
      tap({ error: (error) => injector.get(ErrorHandler).handleError(error) }),
      retry(maxRetries),
      catchError(() => EMPTY),
    );
}
`,
  },
  {
    path: 'to-action.ts',
    exports: ['toAction', 'ActionOf'],
    text: `type AnyEvent = { type: string; payload: unknown };

export type ActionOf<E extends AnyEvent> = E extends unknown
  ? [E['payload']] extends [void]
    ? { type: E['type'] }
    : NonNullable<E['payload']> & { type: E['type'] }
  : never;

/** Puts an event's payload beside its type, for code that was written for actions. */
export function toAction<E extends AnyEvent>({ type, payload }: E): ActionOf<E> {
  return { ...(payload as object | undefined), type } as ActionOf<E>;
}
`,
  },
  {
    path: 'testing/mock-events.ts',
    exports: ['provideMockEvents', 'createMockEvents', 'MockEventSource'],
    text: `import type { Provider } from '@angular/core';
import { Events } from '@ngrx/signals/events';
import { defer, type Observable } from 'rxjs';

export type MockEventSource = Observable<{ type: string }> | (() => Observable<{ type: string }>);

/** Has \`Events.on()\` filter the given source, and hear nothing that is dispatched. */
export function provideMockEvents(source: MockEventSource): Provider {
  return { provide: Events, useFactory: () => playOn(new Events(), source) };
}

export function createMockEvents(source: MockEventSource): Events {
  return playOn(Object.create(Events.prototype) as Events, source);
}

function playOn(events: Events, source: MockEventSource): Events {
  const source$ = typeof source === 'function' ? defer(source) : source;
  // NgRx's own \`on\` tags what it emits. All that it reads from \`this\` is its stream.
  const streamHolder = new Proxy({}, { get: () => source$ });
  return Object.assign(events, { on: Events.prototype.on.bind(streamHolder) });
}
`,
  },
  {
    path: 'testing/mock-signal-store.ts',
    exports: [
      'provideMockSignalStore',
      'overrideSignalStore',
      'refreshSignalStores',
      'SignalStoreMembers',
      'SignalStoreOverrides',
    ],
    needs: ['createDeafStore'],
    get text() {
      return readShipped('testing/mock-signal-store.ts');
    },
  },
  {
    path: 'testing/provide-state-from.ts',
    exports: ['provideStateFrom', 'seedStore'],
    get text() {
      return readShipped('testing/provide-state-from.ts');
    },
  },
  {
    path: 'testing/stand-ins.ts',
    exports: STAND_INS,
    get text() {
      return readShipped('testing/signals/stand-ins.ts');
    },
  },
  {
    path: 'testing/create-deaf-store.ts',
    exports: ['createDeafStore'],
    needs: ['seedStore'],
    text: `import {
  createEnvironmentInjector,
  DestroyRef,
  EnvironmentInjector,
  inject,
  runInInjectionContext,
  type Type,
} from '@angular/core';
import type { StateSource } from '@ngrx/signals';
import { Dispatcher, Events } from '@ngrx/signals/events';
import { NEVER } from 'rxjs';
import { seedStore } from './provide-state-from';

/** An instance that hears no event. */
export function createDeafStore<Store extends StateSource<object>>(store: Type<Store>): Store {
  // NgRx 20 does not export ReducerEvents, so this asks what a Dispatcher injects.
  const echo = { get: (token: unknown) => token };
  const tokens = [Events, runInInjectionContext(echo, () => new Dispatcher())['reducerEvents']];
  const silent = tokens.map((provide) => ({ provide, useValue: { on: () => NEVER } }));
  const injector = createEnvironmentInjector([store, silent], inject(EnvironmentInjector));
  inject(DestroyRef).onDestroy(() => injector.destroy());
  return seedStore(store, injector.get(store));
}
`,
  },
  {
    path: 'testing/as-reducer.ts',
    exports: ['asReducer'],
    text: `import { Injector, type Provider, type Type } from '@angular/core';
import { getTestBed } from '@angular/core/testing';
import { getState, patchState, type StateSource } from '@ngrx/signals';
import { Dispatcher } from '@ngrx/signals/events';
import { unprotected } from '@ngrx/signals/testing';

type Reducer<State> = <E extends { type: string }>(state: State | undefined, event: E) => State;

interface Options<State> {
  /** A result that equals it key by key is this very object. */
  initialState?: State;
  /** The services that the store injects. */
  providers?: Provider[];
}

/** Presents a store, or one key of its state, as a reducer. Each call has a new instance. */
export function asReducer<State extends object>(
  store: Type<StateSource<State>>,
  options?: Options<NoInfer<State>>,
): Reducer<State>;
export function asReducer<State extends object, Key extends keyof State & string>(
  store: Type<StateSource<State>>,
  key: Key,
  options?: Options<never>,
): Reducer<State[Key]>;
export function asReducer(
  store: Type<StateSource<object>>,
  first?: string | Options<object>,
  second?: Options<object>,
): (state: object | undefined, event: { type: string }) => unknown {
  const key = typeof first === 'string' ? first : undefined;
  const { initialState, providers = [] } = (typeof first === 'string' ? second : first) ?? {};

  return (state, event) => {
    const parent = getTestBed().platform.injector;
    const injector = Injector.create({ providers: [store, providers], parent });
    const instance = injector.get(store);
    if (state !== undefined) patchState(unprotected(instance), key ? { [key]: state } : state);
    // An action's props are its event's payload.
    const { type, ...props } = event;
    const isAction = Object.keys(props).some((name) => name !== 'payload');
    injector.get(Dispatcher).dispatch(isAction ? { type, payload: props } : { payload: undefined, ...event });
    const result: Record<string, unknown> = { ...getState(instance) };
    injector.destroy();

    if (key) return result[key];
    const isResult = (known: object) =>
      Object.keys(known).length === Object.keys(result).length &&
      Object.entries(known).every(([name, value]) => Object.is(value, result[name]));
    return [state, initialState].find((known) => known && isResult(known)) ?? result;
  };
}
`,
  },
];
