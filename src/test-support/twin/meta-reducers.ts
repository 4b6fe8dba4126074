import { type Action, INIT, type MetaReducer, UPDATE } from '@ngrx/store';
import { localStorageSync } from 'ngrx-store-localstorage';
import { actions } from './messages';
import { type Key, KEYS, type Kind, type Twin, type TwinSlice } from './random-twin';

const is = (action: Action, kind: Kind) => action.type === actions[kind].type;
const idOf = (action: Action) => (action as Action & { id: number }).id;
const isOurs = ({ type }: Action) => type.startsWith('[Twin]');

/** A value that a slice could have. */
export const valueFor = ({ isArray }: TwinSlice, id: number) =>
  isArray ? [id] : { ids: [id], marked: id };

/** Remembers each value that a key has had. */
export function createStorage({ slices }: Twin) {
  const saved = KEYS.filter((key) => slices[key].isSaved).flatMap((key) =>
    [key, `feature ${key}`].map((name) => [name, [JSON.stringify(valueFor(slices[key], -1))]]),
  );
  const history: Record<string, string[]> = Object.fromEntries(saved);
  return {
    history,
    getItem: (key: string) => history[key]?.at(-1) ?? null,
    setItem(key: string, value: string) {
      if (history[key]?.at(-1) !== value) (history[key] ??= []).push(value);
    },
  };
}
export type TwinStorage = ReturnType<typeof createStorage>;

const reset: MetaReducer = (reducer) => (state, action) =>
  reducer(is(action, 'logout') ? undefined : state, action);

const block: MetaReducer = (reducer) => (state, action) =>
  is(action, 'add') && idOf(action) % 2 ? state : reducer(state, action);

const undo: MetaReducer = (reducer) => {
  const past: unknown[] = [];
  return (state, action) => {
    if (is(action, 'undo') && past.length) return past.pop();
    if (state && isOurs(action)) past.push(state);
    return reducer(state, action);
  };
};

export function createFeatureMetaReducer(key: Key, name: string, storage: TwinStorage) {
  const sync: MetaReducer = (reducer) => (state, action) => {
    const saved = storage.getItem(`feature ${key}`);
    const next = reducer(state ?? (saved ? JSON.parse(saved) : undefined), action);
    storage.setItem(`feature ${key}`, JSON.stringify(next));
    return next;
  };
  return { reset, block, undo, storage: sync }[name] as MetaReducer;
}

export function createRootMetaReducers({ slices }: Twin, storage: TwinStorage) {
  const fromOtherTab = (state: Record<string, unknown>, action: Action) =>
    Object.fromEntries(
      Object.entries(state).map(([key, value]) => [
        key,
        (key === 'a' || key === 'b') && slices[key].place.startsWith('root')
          ? valueFor(slices[key], idOf(action))
          : value,
      ]),
    );

  return {
    reset,
    block,
    undo,
    clear: (reducer) => (state, action) => (is(action, 'logout') ? {} : reducer(state, action)),
    'reset one': (reducer) => (state, action) =>
      reducer(is(action, 'logout') ? { ...state, b: undefined } : state, action),
    'local storage': localStorageSync({
      keys: [...KEYS],
      rehydrate: true,
      restoreDates: false,
      storage: storage as unknown as Storage,
    }),
    hydrate: (reducer) => (state, action) => {
      const saved = [INIT, UPDATE].includes(action.type as never) && storage.getItem('c');
      const next = reducer(saved ? { ...state, c: JSON.parse(saved) } : state, action);
      if (next.c) storage.setItem('c', JSON.stringify(next.c));
      return next;
    },
    'other tab': (reducer) => (state, action) =>
      reducer(is(action, 'otherTab') ? fromOtherTab(state ?? {}, action) : state, action),
    overwrite: (reducer) => (state, action) => {
      const next = reducer(state, action);
      return is(action, 'otherTab') ? fromOtherTab(next, action) : next;
    },
    'copy state': (reducer) => (state, action) =>
      reducer(is(action, 'mark') && state ? JSON.parse(JSON.stringify(state)) : state, action),
    'copy action': (reducer) => (state, action) => reducer(state, { ...action }),
    edit: (reducer) => (state, action) =>
      reducer(state, is(action, 'add') ? actions.add({ id: idOf(action) + 1000 }) : action),
    repeat: (reducer) => (state, action) =>
      reducer(is(action, 'add') ? reducer(state, action) : state, action),
    replay(reducer) {
      const log: Action[] = [];
      return (state, action) => {
        if (is(action, 'undo')) {
          log.pop();
          return log.reduce(reducer, reducer(undefined, { type: 'replay' }));
        }
        if (isOurs(action)) log.push(action);
        return reducer(state, action);
      };
    },
  } satisfies Record<Twin['metaReducers'][number]['name'], MetaReducer>;
}
