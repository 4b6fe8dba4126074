// Every change that the bridge makes to an instance of NgRx's is in this file, with its reason.
// Patching the instance works whichever provider supplied it, so provider order does not matter.
import { DestroyRef, inject, untracked } from '@angular/core';
import { Dispatcher } from '@ngrx/signals/events';
import {
  type Action,
  ActionsSubject,
  type MetaReducer,
  type ReducerManager,
  ReducerManagerDispatcher,
  ScannedActionsSubject,
  Store,
  USER_PROVIDED_META_REDUCERS,
} from '@ngrx/store';
import type { Observable } from 'rxjs';
import { findReducerEvents } from '../../signals/find-reducer-events';
import type { RootReducer } from './delivery-models';

type Receiver = (message: Action, config?: unknown) => void;
type AnyMethod = (...args: never[]) => unknown;
type Undo = () => void;

/** Takes the bridge's meta-reducer out of the app's list, while it is in one. */
let leaveList: Undo | undefined;

/**
 * By the time a subscriber sees an action, the Store may have run its effects. A patch also
 * encloses the queue that a dispatch drains, and so keeps it out of the caller's `effect()`.
 */
export function patchActions(receive: Receiver): Receiver {
  return reroute(inject(ActionsSubject), 'next', untrack(receive));
}

/** A subscriber would see an event only after its reducers, and could not tell whose it is. */
export function patchDispatcher(receive: Receiver): Receiver {
  return reroute(inject(Dispatcher), 'dispatch', untrack(receive));
}

/** Puts the bridge ahead of every effect, whenever that subscribed. A mock Store has no such subject. */
export function patchScannedActions(receive: Receiver): Receiver | null {
  const scanned = inject(ScannedActionsSubject, { optional: true });
  return scanned && reroute(scanned, 'next', receive);
}

/** With DevTools, `update-reducers` and `performAction()` go past `ActionsSubject`. Else it returns nothing. */
export function patchDevtools(receive: Receiver): Receiver | null {
  const dispatcher = inject(ReducerManagerDispatcher, { optional: true });
  if (dispatcher === inject(ActionsSubject)) return null;
  return dispatcher && reroute(dispatcher, 'next', untrack(receive));
}

/**
 * Only inside the app's meta-reducers can the bridge see what they pass on, and `META_REDUCERS`
 * go around them. So `inner` joins the app's own list until NgRx has read it. Returns the entry
 * for `META_REDUCERS`.
 */
export function encloseMetaReducers(outer: MetaReducer, inner: MetaReducer): MetaReducer {
  const list = inject(USER_PROVIDED_META_REDUCERS, { optional: true });
  if (!list || !Object.isExtensible(list)) return (reducer) => outer(inner(reducer));

  // The list is often a constant that many apps share, and a start can fail before NgRx reads it.
  leaveList?.();
  const entry: MetaReducer = (reducer) => {
    leaveList?.();
    return inner(reducer);
  };
  leaveList = () => {
    leaveList = undefined;
    if (list.at(-1) === entry) list.pop();
  };
  list.push(entry);
  return outer;
}

/** An eager store starts before some of its injector's slices exist, and may select one. */
export function patchSelecting(
  method: 'select' | 'pipe',
  wrap: (native: (...args: never[]) => Observable<unknown>) => typeof native,
): Undo {
  return patch(inject(Store), method, wrap);
}

/** A slice that an initializer adds has to catch up on what an eager store dispatched before. */
export function patchAddReducers(
  manager: ReducerManager,
  wrap: (reducer: RootReducer, key: string) => RootReducer,
): Undo {
  return patch<(reducers: Record<string, RootReducer>) => void, 'addReducers'>(
    manager,
    'addReducers',
    (native) => (reducers) =>
      native(
        Object.fromEntries(Object.entries(reducers).map(([key, one]) => [key, wrap(one, key)])),
      ),
  );
}

/** `withReducer` keeps its cases to itself, but asks for their events here. */
export function patchReducerEvents(
  wrap: (native: (...creators: Action[]) => Observable<Action>) => typeof native,
): Undo {
  return patch(inject(findReducerEvents()), 'on', wrap);
}

/** Sends a method's calls to `receive` until the app is destroyed, and returns the native method. */
function reroute<Key extends string>(
  target: Record<NoInfer<Key>, AnyMethod>,
  key: Key,
  receive: Receiver,
): Receiver {
  const native = target[key].bind(target) as Receiver;
  inject(DestroyRef).onDestroy(patch(target, key, () => receive));
  return native;
}

function untrack(receive: Receiver): Receiver {
  return (message, config) => untracked(() => receive(message, config));
}

function patch<Method extends AnyMethod, Key extends string>(
  target: Record<NoInfer<Key>, AnyMethod>,
  key: Key,
  wrap: (native: Method) => Method,
): Undo {
  const native = target[key];
  const patched = wrap(native.bind(target) as Method);

  target[key] = patched;
  return () => {
    // A patch that someone has laid on top stays.
    if (target[key] !== patched) return;
    // Deleted first, so that an inherited method does not become the instance's own.
    // eslint-disable-next-line @typescript-eslint/no-dynamic-delete
    delete target[key];
    if (target[key] !== native) target[key] = native;
  };
}
