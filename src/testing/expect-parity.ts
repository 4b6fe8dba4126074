import {
  createEnvironmentInjector,
  EnvironmentInjector,
  type EnvironmentProviders,
  type Provider,
  runInInjectionContext,
  type Type,
} from '@angular/core';
import { TestBed } from '@angular/core/testing';
import type { StateSource } from '@ngrx/signals';
import { Dispatcher } from '@ngrx/signals/events';
import { type Action, INIT, provideStore, Store } from '@ngrx/store';
import { bridgeError } from '../runtime/bridge-error';
import { createBridgedStore } from '../runtime/delivery/create-bridged-store';
import { createDelivery } from '../runtime/delivery/create-delivery';
import { DELIVERY } from '../runtime/delivery/inject-delivery';
import { observe } from '../runtime/delivery/observe';
import type { BridgeLinks } from '../runtime/links/link-models';
import { formatMismatch } from '../runtime/diagnostics/parity/format-mismatch';
import type { ParityCheckConfig } from '../runtime/diagnostics/parity/parity-models';
import { provideBridgeLinks } from '../runtime/providers/provide-bridge-links';
import { provideStoreEventsBridge } from '../runtime/providers/provide-store-events-bridge';
import { CLASSIC_STORE, EVENT_QUEUE } from '../signals/event-queue';
import { createDiffer } from '../runtime/state/create-differ';
import { DETACHED } from '../runtime/state/detached';
import { getStoreState, type StoreState } from '../runtime/state/store-state';
import { readHistory } from './read-history';

export interface ParityScenario<Slice, State extends object> extends Pick<
  ParityCheckConfig<Slice, State>,
  'project' | 'ignore'
> {
  readonly reducer: (state: NoInfer<Slice> | undefined, action: never) => Slice;
  readonly store: Type<StateSource<State>>;
  readonly actions: readonly Action[];
  /** The links that the store needs, beyond those that the `TestBed` has. */
  readonly links?: BridgeLinks;
  /** What the store injects, beyond what the `TestBed` provides. */
  readonly providers?: readonly (Provider | EnvironmentProviders)[];
}

export interface RecordedParityScenario<Slice, State extends object> extends Omit<
  ParityScenario<Slice, State>,
  'actions'
> {
  /** A file that Redux DevTools exported, as text or parsed. */
  readonly history: string | object;
  /** The slice's key. With it, a history that was cut short starts from the state that it had then. */
  readonly key?: string;
  /** Goes with `key` and `project`: turns that state into a patch. */
  readonly restore?: ParityCheckConfig<Slice, State>['restore'];
}

/**
 * Plays actions through a classic reducer and a new instance of a SignalStore, and throws the
 * parity report at the first difference.
 *
 * @example
 * ```ts
 * expectParity({ reducer: cartReducer, store: CartStore, links: [cartEvents], actions });
 * expectParity({ reducer: cartReducer, store: CartStore, links: [cartEvents], history });
 * ```
 */
export function expectParity<Slice, State extends object>(
  scenario: ParityScenario<Slice, State> | RecordedParityScenario<Slice, State>,
): void {
  const { reducer, store, project, ignore, links = [], providers = [] } = scenario;
  const { actions, start } = readScript(scenario);
  const root = TestBed.inject(EnvironmentInjector);
  const injector = createEnvironmentInjector(
    [
      provideWhatIsMissing(root),
      provideBridgeLinks(links),
      // The app's own instance may have the mirror's key already.
      { provide: DETACHED, useValue: true },
      store,
      ...providers,
    ],
    root,
  );

  const differ = createDiffer(ignore);
  const queued: { action: Action; state: State | undefined }[] = [];
  let source: StoreState | undefined;
  let slice: Slice | undefined;
  const read = (): State | undefined => source?.read() as State | undefined;

  // Observing, rather than looping over `actions`, gives the reducer what handlers dispatch too.
  const stop = observe(injector.get(DELIVERY), {
    handingOver: (runEventReducers, turn) => () => {
      if (turn) source?.host?.apply(turn.action);
      runEventReducers();
      if (turn) queued.push({ action: turn.action, state: turn.hasMore ? undefined : read() });
    },
  });

  function compareQueued(name: string): void {
    for (const { action, state } of queued.splice(0)) {
      slice = reducer(slice, action as never);
      const differences = state ? differ(slice, project ? project(state) : state) : [];
      if (differences.length) {
        const mismatch = { name, message: action, differences };
        throw new Error(formatMismatch(mismatch), { cause: mismatch });
      }
    }
  }

  try {
    slice = reducer(undefined, { type: INIT } as never);
    source = runInInjectionContext(injector, () => getStoreState(injector.get(store)));
    // What the store dispatched as it started.
    for (const { action } of queued) source.host?.apply(action);
    queued.push({ action: { type: '@ngrx/store-events-bridge/start' }, state: read() });
    compareQueued('the initial state');

    if (start) {
      slice = start.slice;
      source.write(start.patch ? { ...source.read(), ...start.patch } : (slice as never));
    }
    for (const [name, action] of actions) {
      injector.get(Store).dispatch(action);
      compareQueued(name);
    }
  } finally {
    stop();
    injector.destroy();
  }
}

interface Script<Slice> {
  readonly actions: Iterable<readonly [name: string, action: Action]>;
  readonly start?: { readonly slice: Slice; readonly patch?: object };
}

function readScript<Slice, State extends object>(
  scenario: ParityScenario<Slice, State> | RecordedParityScenario<Slice, State>,
): Script<Slice> {
  if (!('history' in scenario)) {
    return { actions: scenario.actions.map((action, index) => [`actions[${index}]`, action]) };
  }

  const { history, key, project, restore } = scenario;
  const { actions, start } = readHistory(history);
  const slice = (key === undefined ? undefined : start?.[key]) as Slice | undefined;
  if (slice === undefined) return { actions };
  if (project && !restore) {
    throw bridgeError(
      `expectParity() cannot start the store from the history's "${key}". Add restore beside project, or leave out key.`,
    );
  }
  return { actions, start: { slice, patch: restore?.(slice) } };
}

function provideWhatIsMissing(root: EnvironmentInjector): (Provider | EnvironmentProviders)[] {
  if (root.get(DELIVERY, null)) return [];
  // A bridge below the root must not take over the TestBed's queue.
  const noQueue = { provide: EVENT_QUEUE, useValue: null };
  if (!root.get(Store, null)) return [noQueue, provideStore(), provideStoreEventsBridge()];

  // The TestBed's Store has been built, so only delivery itself can still be added to it.
  return [
    noQueue,
    Dispatcher,
    { provide: CLASSIC_STORE, useFactory: createBridgedStore },
    { provide: DELIVERY, useFactory: createDelivery },
  ];
}
