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
import { createDelivery } from '../delivery/create-delivery';
import { DELIVERY } from '../delivery/inject-delivery';
import { observe } from '../delivery/observe';
import type { BridgeLinks } from '../links/link-models';
import { formatMismatch } from '../parity/format-mismatch';
import type { ParityCheckConfig } from '../parity/parity-models';
import { provideBridgeLinks } from '../providers/provide-bridge-links';
import { provideStoreEventsBridge } from '../providers/provide-store-events-bridge';
import { createDiffer } from '../state/create-differ';
import { DETACHED } from '../state/detached';
import { getStoreState, type StoreState } from '../state/store-state';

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

/**
 * Plays actions through a classic reducer and a new instance of a SignalStore, and throws the
 * parity report at the first difference.
 *
 * @example
 * ```ts
 * expectParity({ reducer: cartReducer, store: CartStore, links: [cartEvents], actions });
 * ```
 */
export function expectParity<Slice, State extends object>(
  scenario: ParityScenario<Slice, State>,
): void {
  const { reducer, store, actions, project, ignore, links = [], providers = [] } = scenario;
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

    for (const [index, action] of actions.entries()) {
      injector.get(Store).dispatch(action);
      compareQueued(`actions[${index}]`);
    }
  } finally {
    stop();
    injector.destroy();
  }
}

function provideWhatIsMissing(root: EnvironmentInjector): (Provider | EnvironmentProviders)[] {
  if (root.get(DELIVERY, null)) return [];
  if (!root.get(Store, null)) return [provideStore(), provideStoreEventsBridge()];

  // The TestBed's Store has been built, so only delivery itself can still be added to it.
  return [Dispatcher, { provide: DELIVERY, useFactory: createDelivery }];
}
