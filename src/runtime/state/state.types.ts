import { InjectionToken, type Signal } from '@angular/core';
import { signalStore, withState } from '@ngrx/signals';
import { withEntities } from '@ngrx/signals/entities';
import { on, withReducer } from '@ngrx/signals/events';
import {
  type Action,
  type ActionReducer,
  type ActionReducerMap,
  createFeatureSelector,
  createSelector,
  type MetaReducer,
  provideState,
  type StoreConfig,
} from '@ngrx/store';
import { expectTypeOf } from 'expect-type';
import {
  provideParityCheck,
  withClassicReducer,
  withInitialStateFrom,
  withStoreMirror,
  withStoreSelectors,
} from 'ngrx-store-events-bridge';
import { compiles } from '../../test-support/compiles';
import { cartEvents, cartReducer } from '../../test-support/shop';

const selectCart = createFeatureSelector<{ items: string[] }>('cart');

compiles('the members that the features add', () => {
  const switchReducer = (state = { n: 0 }, action: { type: 'up' } | { type: 'down' }) =>
    action.type === 'up' ? { n: 1 } : state;
  const store = new (signalStore(
    withStoreSelectors({ count: createSelector(selectCart, ({ items }) => items.length) }),
    withClassicReducer(switchReducer),
    withInitialStateFrom(selectCart),
  ))();

  expectTypeOf(store.count).toEqualTypeOf<Signal<number>>();
  expectTypeOf(store.n).toEqualTypeOf<Signal<number>>();
  expectTypeOf(store.items).toEqualTypeOf<Signal<string[]>>();
});

compiles('the state that later features see', () => {
  signalStore(
    withClassicReducer(cartReducer),
    withEntities<{ id: number }>(),
    withReducer(
      on(cartEvents.emptied, (_, { items }) => (expectTypeOf(items).toEqualTypeOf<string[]>(), {})),
    ),
    withStoreMirror('cart', ({ items, entityMap }) => {
      expectTypeOf(items).toEqualTypeOf<string[]>();
      expectTypeOf(entityMap[0]).toEqualTypeOf<{ id: number }>();
    }),
  );
  // @ts-expect-error A primitive is no state.
  withClassicReducer(() => 0);
});

compiles("a parity check's project", () => {
  const store = signalStore(withState({ lines: [''] }));
  provideParityCheck({
    name: 'cart',
    selector: selectCart,
    store,
    project: ({ lines }) => ({ items: lines }),
  });

  provideParityCheck({
    name: 'cart',
    selector: selectCart,
    store,
    // @ts-expect-error The result does not have the shape of the slice.
    project: ({ lines }) => ({ lines }),
  });
});

compiles('all that provideState takes', () => {
  type Cart = { items: string[] };
  const metaReducers: MetaReducer<Cart>[] = [];
  const REDUCER = new InjectionToken<ActionReducer<Cart>>('');
  const MAP = new InjectionToken<ActionReducerMap<{ cart: Cart }>>('');
  const CONFIG = new InjectionToken<StoreConfig<Cart>>('');

  const configured = new (signalStore(
    withClassicReducer(cartReducer, { initialState: { items: ['tea'] }, metaReducers }),
  ))();
  const injected = new (signalStore(withClassicReducer(REDUCER, CONFIG)))();
  const mapped = new (signalStore(withClassicReducer({ cart: cartReducer })))();
  const injectedMap = new (signalStore(withClassicReducer(MAP)))();

  expectTypeOf(configured.items).toEqualTypeOf<Signal<string[]>>();
  expectTypeOf(injected.items).toEqualTypeOf<Signal<string[]>>();
  expectTypeOf(mapped.cart.items).toEqualTypeOf<Signal<string[]>>();
  expectTypeOf(injectedMap.cart.items).toEqualTypeOf<Signal<string[]>>();
  // @ts-expect-error The initial state is not the reducer's.
  withClassicReducer(cartReducer, { initialState: { items: [1] } });
});

compiles('a reducer whose type does not allow for undefined', () => {
  const wrapped = (state: { items: string[] }, action: Action) => cartReducer(state, action);
  provideState('cart', wrapped);
  const store = new (signalStore(withClassicReducer(wrapped, { initialState: { items: [] } })))();

  expectTypeOf(store.items).toEqualTypeOf<Signal<string[]>>();
});

compiles("a mirror's restore", () => {
  signalStore(
    withState({ tags: [''] }),
    withStoreMirror(
      'tags',
      ({ tags }) => tags,
      (tags) => (expectTypeOf(tags).toEqualTypeOf<string[]>(), { tags }),
    ),
  );
  signalStore(
    withState({ tags: [''] }),
    withStoreMirror(
      'count',
      ({ tags }) => tags.length,
      // @ts-expect-error The patch does not fit the state.
      (count) => ({ tags: count }),
    ),
  );
});
