import { signalStore, withState } from '@ngrx/signals';
import { on, withReducer } from '@ngrx/signals/events';
import { createAction, createReducer, type MetaReducer, on as onAction, props } from '@ngrx/store';
import { bridgeActions, withClassicReducer, withStoreMirror } from 'ngrx-store-events-bridge';

export const raised = createAction('[Tally] raised', props<{ by: number }>());
export const raisedEvent = bridgeActions(raised);

export const tallyReducer = createReducer(
  { total: 0 },
  onAction(raised, ({ total }, { by }) => ({ total: total + by })),
);

export const reset: MetaReducer = (reducer) => (state, action) =>
  reducer(action.type === 'logout' ? undefined : state, action);

export const createHostedTally = (key = 'tally') =>
  signalStore(
    { providedIn: 'root', protectedState: false },
    withClassicReducer(tallyReducer),
    withStoreMirror(key),
  );

export const createNativeTally = (key = 'tally') =>
  signalStore(
    { providedIn: 'root', protectedState: false },
    withState({ total: 0 }),
    withReducer(on(raisedEvent, ({ payload }, { total }) => ({ total: total + payload.by }))),
    withStoreMirror(key),
  );

/** One slice, in both forms that it can have once it has moved. */
export const movedTallies = [
  ['hosted', createHostedTally()],
  ['native', createNativeTally()],
] as const;
