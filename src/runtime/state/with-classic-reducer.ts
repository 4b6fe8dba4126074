import { inject, InjectionToken, Injector } from '@angular/core';
import { type EmptyFeatureResult, type SignalStoreFeature, withHooks } from '@ngrx/signals';
import {
  type Action,
  type ActionReducer,
  type ActionReducerFactory,
  type ActionReducerMap,
  combineReducers,
  createReducerFactory,
  INIT,
  type StoreConfig,
} from '@ngrx/store';
import { createReporter } from '../../signals/create-reporter';
import { assertReducer } from '../diagnostics/dev-checks/assert-arguments';
import { assertSlice, createHost } from './create-host';
import { injectMovedSlices } from './inject-moved-slices';
import { findChanges, type InnerStore, type Slice } from './slice';
import { startHost } from './start-host';
import { attachStoreState, type StoreState } from './store-state';

type OrToken<Value> = Value | InjectionToken<Value>;
type Reducers = ActionReducer<Slice> | ActionReducerMap<Slice>;

/** Any function would pass for a map with no keys. */
type NoFunction = { readonly [Symbol.hasInstance]?: never };

type ResultOf<Value> = Value extends (...args: never[]) => infer Result ? Result : Value;

/** The state of a reducer, or of a map of reducers. */
type StateOf<Provided> = Provided extends (...args: never[]) => infer State
  ? State & object
  : { [Key in keyof Provided]: ResultOf<Provided[Key]> };

/**
 * Takes a store's state from an unchanged classic reducer, which gets every action of the Store,
 * linked or not.
 *
 * @example
 * ```ts
 * const CartStore = signalStore({ providedIn: 'root' }, withClassicReducer(cartReducer));
 * ```
 */
export function withClassicReducer<State extends object>(
  reducer: (state: NoInfer<State> | undefined, action: never) => State,
): SignalStoreFeature<EmptyFeatureResult, { state: State; props: {}; methods: {} }>;
/** As for `provideState`, a reducer may have a config, and that may come from a token. */
export function withClassicReducer<State extends object, Handled extends Action = Action>(
  reducer: ActionReducer<State, Handled>,
  config?: StoreConfig<State, Handled> | InjectionToken<StoreConfig<State, Handled>>,
): SignalStoreFeature<EmptyFeatureResult, { state: State; props: {}; methods: {} }>;
/** The reducer, or a map of reducers, may come from a token too. */
export function withClassicReducer<Provided extends object, Handled extends Action = Action>(
  token: InjectionToken<Provided>,
  config?:
    | StoreConfig<StateOf<NoInfer<Provided>>, Handled>
    | InjectionToken<StoreConfig<StateOf<NoInfer<Provided>>, Handled>>,
): SignalStoreFeature<EmptyFeatureResult, { state: StateOf<Provided>; props: {}; methods: {} }>;
/** A map of reducers gives the store a key for each. */
export function withClassicReducer<State extends object, Handled extends Action = Action>(
  // eslint-disable-next-line @typescript-eslint/unified-signatures -- A union would not infer `State`.
  reducers: ActionReducerMap<State, Handled> & NoFunction,
  config?: StoreConfig<State, Handled> | InjectionToken<StoreConfig<State, Handled>>,
): SignalStoreFeature<EmptyFeatureResult, { state: State; props: {}; methods: {} }>;
/** `provideState` also takes a reducer whose type leaves out that it starts from `undefined`. */
export function withClassicReducer<State extends object>(
  reducer: (state: State, action: never) => State,
  config?: StoreConfig<NoInfer<State>> | InjectionToken<StoreConfig<NoInfer<State>>>,
): SignalStoreFeature<EmptyFeatureResult, { state: State; props: {}; methods: {} }>;
export function withClassicReducer(
  reducerOrToken: object,
  config: object = {},
): SignalStoreFeature {
  if (typeof ngDevMode !== 'undefined' && ngDevMode) {
    assertReducer(reducerOrToken);
  }

  return (input) => {
    const slices = injectMovedSlices(withClassicReducer);
    const injector = inject(Injector);
    // provideState() found its tokens in the injector that listed it, which may be a lazy one.
    const resolve = <Value>(value: OrToken<Value>): Value =>
      value instanceof InjectionToken ? (slices?.listingInjector ?? injector).get(value) : value;

    const { reducer, initial, hasMetaReducers } = buildReducer(
      resolve(reducerOrToken as OrToken<Reducers>),
      resolve(config as OrToken<StoreConfig<Slice>>),
    );
    const [attached, source] = attachStoreState(input);
    const store = addInitialState(source, attached, initial, hasMetaReducers);

    const hosted = { reduce: reducer, keys: new Set(Object.keys(initial)) };
    if (source.host) {
      source.host.add(hosted);
      return store;
    }
    source.host = createHost(source, hosted, createReporter(injector));
    return withHooks({ onInit: slices && startHost(slices, source, source.host) })(store);
  };
}

function addInitialState(
  source: StoreState,
  input: InnerStore,
  initial: Slice,
  hasMetaReducers: boolean,
): InnerStore {
  const earlier = source.read();
  // Meta-reducers start from `undefined`, as in the Store. That is when they load what was saved.
  const startsBlank = hasMetaReducers || (source.host && source.isBlank(earlier));
  const store = source.extend(input, initial);

  // Earlier state that has some of the reducer's keys is a saved slice, optional keys and all.
  const initialKeys = Object.keys(initial);
  const isSeeded = !initialKeys.length || initialKeys.some((key) => key in earlier);
  for (const key in isSeeded ? { ...earlier, ...initial } : initial) source.sliceKeys.add(key);

  source.blank = { ...(!isSeeded && earlier), ...(source.host && source.blank), ...initial };
  if (startsBlank && !findChanges(source.blank, source.read())) source.write(source.blank);
  else source.write(Object.keys(earlier).length ? { ...source.read() } : initial);
  return store;
}

function buildReducer(
  reducers: Reducers,
  { initialState, metaReducers, reducerFactory }: StoreConfig<Slice>,
): { reducer: ActionReducer<Slice>; initial: Slice; hasMetaReducers: boolean } {
  const factory = (
    typeof reducers === 'function' ? () => reducers : (reducerFactory ?? combineReducers)
  ) as ActionReducerFactory<Slice>;
  const args = [
    reducers as ActionReducerMap<Slice>,
    typeof initialState === 'function' ? initialState() : initialState,
  ] as const;

  return {
    reducer: createReducerFactory(factory, metaReducers)(...args),
    // A feature's meta-reducers never see this action. One that saves would save the initial state.
    initial: assertSlice(createReducerFactory(factory)(...args)(undefined, { type: INIT })),
    hasMetaReducers: !!metaReducers?.length,
  };
}
