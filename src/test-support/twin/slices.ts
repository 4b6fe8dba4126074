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
  withClassicReducer,
  withEagerStores,
  withStoreMirror,
} from 'ngrx-store-events-bridge';
import type { Providers } from '../start-app';
import { actions, events } from './messages';
import { createFeatureMetaReducer, type TwinStorage, valueFor } from './meta-reducers';
import type { Key, Kind, TwinSlice } from './random-twin';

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

function toReducer({ isArray }: TwinSlice, cases: Cases): ActionReducer<unknown> {
  return createReducer<unknown>(
    isArray ? [] : { ids: [], marked: 0 },
    ...Object.entries(cases).map(([kind, change]) =>
      onAction(actions[kind as Kind], (state: unknown, { id }): unknown =>
        isArray
          ? change({ ids: state } as State, id).ids
          : { ...(state as State), ...change(state as State, id) },
      ),
    ),
  );
}

const toEventCases = (cases: Cases) =>
  withReducer<State>(
    ...Object.entries(cases).map(
      ([kind, change]) =>
        on(events[kind as Kind], ({ payload }, state) =>
          change(state as State, payload.id),
        ) as never,
    ),
  );

/** The providers of one slice at its stage, as the generator would write them. */
export function createSlice(
  key: Key,
  slice: TwinSlice,
  storage: TwinStorage,
  onMismatch: (mismatch: object) => void,
) {
  const { stage, isArray, place } = slice;
  const { add, ...otherCases } = casesOf(key, slice);
  const hasConfig = place !== 'root map';
  const initialState = hasConfig && slice.hasInitialState ? valueFor(slice, -2) : undefined;
  const configFor = (storage: TwinStorage): StoreConfig<unknown> => ({
    initialState,
    metaReducers:
      hasConfig && slice.metaReducer
        ? [createFeatureMetaReducer(key, slice.metaReducer, storage)]
        : [],
  });

  function host(cases: Cases, storage: TwinStorage) {
    const reducer = toReducer(slice, cases);
    const config = configFor(storage);
    if (!isArray) return withClassicReducer(reducer as ActionReducer<object>, config as object);

    return withClassicReducer(
      combineReducers({
        ids: createReducerFactory<unknown>(() => reducer, config.metaReducers as [])(
          {},
          initialState as never,
        ),
      }),
    );
  }

  const native = () => [
    withState(isArray ? { ids: initialState ?? [] } : (initialState ?? { ids: [], marked: 0 })),
    toEventCases({ add, ...otherCases }),
  ];
  const project = isArray ? ({ ids }: State) => ids : undefined;
  const restore = isArray ? (ids: number[]) => ({ ids }) : undefined;
  const mirror = () => withStoreMirror(key, project as never, restore as never);
  const features = {
    classic: () => [],
    shadow: () => [host({ add, ...otherCases }, { ...storage, setItem() {} })],
    'native shadow': native,
    hosted: () => [host({ add, ...otherCases }, storage), mirror()],
    native: () => [...native(), mirror()],
    mixed: () => [host(otherCases, storage), toEventCases({ add }), mirror()],
  }[stage]();
  const store = signalStore(
    { providedIn: 'root' },
    ...(features as [SignalStoreFeature]),
  ) as Type<never>;

  const isClassic = stage === 'classic' || stage.endsWith('shadow');
  const reducer = toReducer(slice, { add, ...otherCases });
  const providers: Providers = [];
  if (isClassic && hasConfig) providers.push(provideState(key, reducer, configFor(storage)));
  if (stage !== 'classic') providers.push(provideBridgeLinks([], withEagerStores(store)));
  if (stage.endsWith('shadow')) {
    const selector = (root: Record<string, never>) => root[key];
    providers.push(
      provideParityCheck({ name: key, selector, store, project, restore, onMismatch } as never),
    );
  }

  return {
    providers,
    rootMap: isClassic && !hasConfig ? { [key]: reducer } : {},
    store: isClassic ? undefined : store,
    readStore: (instance: never) => (project ?? ((state) => state))(getState<State>(instance)),
  };
}
