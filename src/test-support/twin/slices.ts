import type { Type } from '@angular/core';
import { getState, signalStore, type SignalStoreFeature, withState } from '@ngrx/signals';
import { on, withReducer } from '@ngrx/signals/events';
import {
  type ActionReducer,
  combineReducers,
  createReducer,
  createReducerFactory,
  on as onAction,
  provideState,
  type StoreConfig,
} from '@ngrx/store';
import {
  provideBridgeLinks,
  provideParityCheck,
  toAction,
  withClassicReducer,
  withEagerStores,
  withStoreMirror,
} from 'ngrx-store-events-bridge';
import { identity } from 'rxjs';
import type { Providers } from '../start-app';
import { actions, events } from './messages';
import { createFeatureMetaReducer, type TwinStorage, valueFor } from './meta-reducers';
import { type Key, KEYS, type Kind, type Twin, type TwinSlice } from './random-twin';

type State = { ids: number[]; marked: number };
type Cases = Partial<Record<Kind, (state: State, id: number) => Partial<State>>>;

const append = ({ ids }: State, id: number) => ({ ids: [...ids, id] });

function casesOf(key: Key, { isArray }: TwinSlice): Cases {
  return {
    add: append,
    replace: (_, id) => (isArray ? { ids: [id] } : { ids: [id], marked: 0 }),
    ...(!isArray && { mark: (_, id) => ({ marked: id }) }),
    ...(key === 'a' && { addToA: append }),
  };
}

const emptyOf = ({ isArray }: TwinSlice) => (isArray ? [] : { ids: [], marked: 0 });

function toReducer(slice: TwinSlice, cases: Cases): ActionReducer<unknown> {
  return createReducer<unknown>(
    emptyOf(slice),
    ...Object.entries(cases).map(([kind, change]) =>
      onAction(actions[kind as Kind], (state: unknown, { id }): unknown =>
        slice.isArray
          ? change({ ids: state } as State, id).ids
          : { ...(state as State), ...change(state as State, id) },
      ),
    ),
  );
}

/** How a slice sits in its store's state. */
interface Seat {
  readonly project?: (state: never) => unknown;
  readonly restore?: (slice: never) => object;
}

/** An array needs a key of its own in the store, and so does a slice that shares its store. */
function seatOf(key: Key, { isArray, sharesStore }: TwinSlice): Seat {
  if (!isArray && !sharesStore) return {};
  return { project: (state) => state[key], restore: (slice) => ({ [key]: slice }) };
}

function toEventCases(slice: TwinSlice, { project, restore }: Seat, cases: Cases) {
  const reducer = toReducer(slice, cases);
  return withReducer<State>(
    ...Object.entries(cases).map(
      ([kind, change]) =>
        on(events[kind as Kind], (event, state) =>
          project && restore
            ? restore(reducer(project(state as never), toAction(event)) as never)
            : change(state as State, event.payload.id),
        ) as never,
    ),
  );
}

/** The features of one slice at its stage, as the generator would write them. */
function featuresOf(key: Key, slice: TwinSlice, storage: TwinStorage) {
  const seat = seatOf(key, slice);
  const { add, ...otherCases } = casesOf(key, slice);

  function host(cases: Cases, storage: TwinStorage) {
    const reducer = toReducer(slice, cases);
    const config = configOf(key, slice, storage);
    if (!seat.project)
      return withClassicReducer(reducer as ActionReducer<object>, config as object);

    const withConfig = createReducerFactory<unknown>(() => reducer, config.metaReducers as []);
    return withClassicReducer(
      combineReducers({ [key]: withConfig({}, config.initialState as never) }),
    );
  }

  function native() {
    const initial = configOf(key, slice, storage).initialState ?? emptyOf(slice);
    return [
      withState(seat.restore?.(initial as never) ?? initial),
      toEventCases(slice, seat, { add, ...otherCases }),
    ];
  }

  const mirror = () => withStoreMirror(key, seat.project as never, seat.restore as never);
  return {
    classic: () => [],
    shadow: () => [host({ add, ...otherCases }, { ...storage, setItem() {} })],
    'native shadow': native,
    hosted: () => [host({ add, ...otherCases }, storage), mirror()],
    native: () => [...native(), mirror()],
    mixed: () => [host(otherCases, storage), toEventCases(slice, seat, { add }), mirror()],
  }[slice.stage]();
}

function configOf(key: Key, slice: TwinSlice, storage: TwinStorage): StoreConfig<unknown> {
  if (slice.place === 'root map') return {};
  return {
    initialState: slice.hasInitialState ? valueFor(slice, -2) : undefined,
    metaReducers: slice.metaReducer && [createFeatureMetaReducer(key, slice.metaReducer, storage)],
  };
}

const isShadow = ({ stage }: TwinSlice) => stage.endsWith('shadow');

/** The providers of each slice. Those that share a store have one place, and are all shadows or all moved. */
export function createSlices(
  { slices }: Twin,
  storage: TwinStorage,
  onMismatch: (mismatch: object) => void,
) {
  const storeNameOf = (key: Key) =>
    slices[key].sharesStore ? `${slices[key].place} ${isShadow(slices[key])}` : key;
  const stores = new Map(
    [...new Set(KEYS.map(storeNameOf))].map((name) => {
      const features = KEYS.filter((key) => storeNameOf(key) === name).flatMap((key) =>
        featuresOf(key, slices[key], storage),
      );
      return [name, signalStore({ providedIn: 'root' }, ...(features as [SignalStoreFeature]))];
    }),
  );

  return KEYS.map((key) => {
    const slice = slices[key];
    const { stage, place } = slice;
    const store = stores.get(storeNameOf(key)) as Type<never>;
    const seat = seatOf(key, slice);
    const isClassic = stage === 'classic' || isShadow(slice);
    const reducer = toReducer(slice, casesOf(key, slice));

    const providers: Providers = [];
    if (isClassic && place !== 'root map')
      providers.push(provideState(key, reducer, configOf(key, slice, storage)));
    if (stage !== 'classic') providers.push(provideBridgeLinks([], withEagerStores(store)));
    if (isShadow(slice)) {
      const selector = (root: Record<string, never>) => root[key];
      providers.push(
        provideParityCheck({ name: key, selector, store, ...seat, onMismatch } as never),
      );
    }

    return {
      key,
      place,
      providers,
      rootMap: isClassic && place === 'root map' ? { [key]: reducer } : {},
      store: isClassic ? undefined : store,
      readStore: (instance: never) => (seat.project ?? identity)(getState(instance)),
    };
  });
}
