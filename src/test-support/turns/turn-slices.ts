import { computed, inject, type Signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { patchState, signalStore, withMethods, withState } from '@ngrx/signals';
import { on, withReducer } from '@ngrx/signals/events';
import { type Action, createAction, props, provideState, Store } from '@ngrx/store';
import { bridgeActions, withClassicReducer, withStoreMirror } from 'ngrx-store-events-bridge';
import { KIND_COUNT, type TurnsApp } from './random-turns';

export const actions = Array.from({ length: KIND_COUNT }, (_, kind) =>
  createAction<string, { id: number }>(`[Turns] ${kind}`, props<{ id: number }>()),
);
export const events = actions.map((action) => bridgeActions(action));

export type Root = Record<string, { ids: string }>;
type Stage = TurnsApp['slices'][number]['stage'];

/** A slice that lists the messages that it has reduced. `report` gets what a classic one throws. */
export function createSlice(
  key: string,
  stage: Stage,
  { kinds, throws }: TurnsApp['slices'][number],
  report: (error: unknown) => void,
) {
  const initialState = { ids: '' };
  const types: string[] = kinds.map((kind) => actions[kind].type);

  function add({ ids }: Root[string], id: number | string) {
    if (throws && Number(id) % 4 === 0) throw new Error(`${key} refuses ${id}`);
    return { ids: `${ids} ${id}` };
  }

  function reducer(state = initialState, action: Action & { id?: number }) {
    if (action.type === `patch ${key}`) return add(state, 'patch');
    return types.includes(action.type) ? add(state, action.id ?? 0) : state;
  }

  /** An error that got through would end the classic Store, where a moved slice goes on. */
  function guardedReducer(state = initialState, action: Action) {
    try {
      return reducer(state, action);
    } catch (error) {
      report(error);
      return state;
    }
  }

  const root = { providedIn: 'root' } as const;
  const withCases = () =>
    withReducer<Root[string]>(
      ...kinds.map((kind) =>
        on(events[kind], ({ payload }, state) => add(state as Root[string], payload.id)),
      ),
    );
  const withPatch = () =>
    withMethods((store) => ({
      patch: () => patchState(store, (state) => add(state as Root[string], 'patch')),
    }));
  const token = {
    classic: () => undefined,
    hosted: () => signalStore(root, withClassicReducer(reducer), withPatch(), withStoreMirror(key)),
    mirrored: () =>
      signalStore(root, withState(initialState), withCases(), withPatch(), withStoreMirror(key)),
    free: () => signalStore(root, withState(initialState), withCases(), withPatch()),
  }[stage]();

  return {
    key,
    token,
    providers: token ? [] : provideState(key, guardedReducer),
    injectSignal(): Signal<string> {
      if (token) return inject(token).ids;
      const state = inject<Store<Root>>(Store).selectSignal((root) => root);
      return computed(() => state()[key].ids);
    },
    patch() {
      if (token) TestBed.inject(token).patch();
      else TestBed.inject(Store).dispatch({ type: `patch ${key}` });
      TestBed.tick();
    },
  };
}
