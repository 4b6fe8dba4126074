import {
  computed,
  type FactoryProvider,
  inject,
  Injector,
  type Provider,
  type ProviderToken,
  type Signal,
  signal,
  untracked,
} from '@angular/core';
import { Dispatcher } from '@ngrx/signals/events';
import {
  BehaviorSubject,
  defer,
  distinctUntilChanged,
  map,
  Observable,
  type OperatorFunction,
} from 'rxjs';

interface Message {
  type: string;
}

/** What `createSelector` gives a selector, so that a test can fix its result. */
interface Overridable<Result> {
  setResult?(result?: Result): void;
  clearResult?(): void;
  release?(): void;
}

type AnySelector<Result = unknown> = ((state: never, props: never) => Result) & Overridable<Result>;

interface MockStoreConfig<State> {
  initialState?: State;
  selectors?: { selector: AnySelector | string; value: unknown }[];
}

/**
 * Stands in for NgRx's `Store` in a spec that still sets up its values, or checks its dispatches,
 * through a fake or a `MockStore`. No code of the app injects it.
 *
 * @example
 * ```ts
 * providers: [{ provide: Store, useValue: { dispatch } }, provideDispatchToStore()];
 * ```
 */
export abstract class Store<State = object> extends Observable<State> {
  abstract select<Result>(selector: (state: State) => Result): Observable<Result>;
  abstract select<Props, Result>(
    selector: (state: State, props: Props) => Result,
    props: Props,
  ): Observable<Result>;
  abstract select<Key extends keyof State>(key: Key): Observable<State[Key]>;
  abstract selectSignal<Result>(selector: (state: State) => Result): Signal<Result>;
  abstract dispatch<Action extends Message>(action: Action): void;
}

/**
 * Stands in for NgRx's `MockStore`: it holds a state that the test sets, and runs no reducer.
 *
 * @example
 * ```ts
 * TestBed.inject(MockStore).setState({ cart: { items: [] } });
 * ```
 */
export class MockStore<State = object> extends Store<State> {
  private readonly actions$ = new BehaviorSubject<Message>({ type: '@ngrx/store/init' });
  private readonly overrides = new Map<AnySelector | string, unknown>();
  private readonly state$: BehaviorSubject<State>;
  private readonly state = signal({} as State);
  readonly scannedActions$: Observable<Message> = this.actions$.asObservable();

  constructor({ initialState, selectors = [] }: MockStoreConfig<State> = {}) {
    const state$ = new BehaviorSubject(initialState || ({} as State));
    super((subscriber) => state$.subscribe(subscriber));
    this.state$ = state$;
    state$.subscribe((state) => untracked(() => this.state.set(state)));
    for (const { selector, value } of selectors) this.overrideSelector(selector, value);
  }

  select<Result>(selector: (state: State) => Result): Observable<Result>;
  select<Props, Result>(
    selector: (state: State, props: Props) => Result,
    props: Props,
  ): Observable<Result>;
  select<Key extends keyof State>(key: Key): Observable<State[Key]>;
  select(selector: AnySelector | string, props?: unknown): Observable<unknown> {
    return this.pipe(select((state: State) => this.read(selector, state, props)));
  }

  selectSignal<Result>(selector: (state: State) => Result): Signal<Result> {
    return computed(() => this.read(selector, this.state()) as Result);
  }

  dispatch<Action extends Message>(action: Action): void {
    this.actions$.next(action);
  }

  setState(state: State): void {
    this.state$.next(state);
  }

  refreshState(): void {
    this.setState({ ...this.state$.value });
  }

  overrideSelector<Selector extends AnySelector | string>(
    selector: Selector,
    value: Selector extends AnySelector ? ReturnType<Selector> : unknown,
  ): Selector {
    const overridden: AnySelector | string = selector;
    if (typeof overridden !== 'string') overridden.setResult?.(value);
    this.overrides.set(selector, value);
    return selector;
  }

  resetSelectors(): void {
    for (const selector of this.overrides.keys()) {
      if (typeof selector === 'string') continue;
      selector.release?.();
      selector.clearResult?.();
    }
    this.overrides.clear();
  }

  private read(selector: AnySelector | string, state: State, props?: unknown): unknown {
    const holdsResult = typeof selector !== 'string' && selector.setResult;
    if (!holdsResult && this.overrides.has(selector)) return this.overrides.get(selector);
    return typeof selector === 'string'
      ? state?.[selector as keyof State]
      : selector(state as never, props as never);
  }
}

/**
 * Provides a `MockStore`, also as the `Store`.
 *
 * @example
 * ```ts
 * providers: [provideMockStore({ initialState: { cart: { items: [] } } })];
 * ```
 */
export function provideMockStore<State>(config?: MockStoreConfig<State>): Provider[] {
  return [
    { provide: MockStore, useFactory: () => new MockStore(config) },
    { provide: Store, useExisting: MockStore },
  ];
}

/**
 * The same without a `TestBed`.
 *
 * @example
 * ```ts
 * const store = createMockStore({ initialState });
 * ```
 */
export function createMockStore<State>(config?: MockStoreConfig<State>): MockStore<State> {
  return new MockStore(config);
}

/**
 * Stands in for NgRx's `select` operator.
 *
 * @example
 * ```ts
 * inject(Store).pipe(select(selectTotal));
 * ```
 */
export function select<State, Result, Props>(
  selector: (state: State, props: Props) => Result,
  props?: Props,
): OperatorFunction<State, Result> {
  return (state$) =>
    state$.pipe(
      map((state) => selector(state, props as Props)),
      distinctUntilChanged(),
    );
}

/**
 * Stands in for NgRx's `Actions`, in a spec that plays actions for `provideMockEvents` to pass on.
 *
 * @example
 * ```ts
 * providers: [provideMockActions(() => actions$), provideMockEvents(() => inject(Actions))];
 * ```
 */
export class Actions<Action = Message> extends Observable<Action> {
  constructor(source$?: Observable<Action>) {
    super((subscriber) => source$?.subscribe(subscriber));
  }
}

/**
 * Provides these `Actions`. A function gives them anew at each subscription.
 *
 * @example
 * ```ts
 * providers: [provideMockActions(() => actions$)];
 * ```
 */
export function provideMockActions(
  source: Observable<unknown> | (() => Observable<unknown>),
): FactoryProvider {
  return {
    provide: Actions,
    useFactory: () => new Actions(typeof source === 'function' ? defer(source) : source),
  };
}

/**
 * Has each event go, as an action, to the test's `Store` and nowhere else. Its payload becomes the
 * action's props.
 *
 * @example
 * ```ts
 * providers: [provideMockStore(), provideDispatchToStore()];
 * ```
 */
export function provideDispatchToStore(options: DispatchToStoreOptions = {}): FactoryProvider {
  return dispatchTo(Store, options);
}

/** Options of `provideDispatchToStore`. */
export interface DispatchToStoreOptions {
  /** Events go to the Store as they are, which fits actions of the shape `{ type, payload }`. */
  readonly keepPayloads?: boolean;
  /** The creators, and groups of them, whose payloads still become props. */
  readonly except?: readonly object[];
}

export function dispatchTo(
  token: ProviderToken<{ dispatch(action: Message): void }>,
  { keepPayloads, except = [] }: DispatchToStoreOptions,
  holdsProps: (event: Message) => boolean = () => false,
): FactoryProvider {
  const types = except
    .flatMap((one) => (typeof one === 'function' ? [one] : Object.values(one)))
    .map(({ type }: Message) => type);
  const toAction = (event: Message & { payload?: object }): Message =>
    keepPayloads && !types.includes(event.type) && !holdsProps(event)
      ? event
      : { ...event.payload, type: event.type };

  function useFactory(): object {
    // A timer may dispatch after its test has destroyed the injector.
    const [injector, store] = [inject(Injector), inject(token, { optional: true })];
    return {
      dispatch: (event: Message) => (store ?? injector.get(token)).dispatch(toAction(event)),
    };
  }
  return { provide: Dispatcher, useFactory };
}
