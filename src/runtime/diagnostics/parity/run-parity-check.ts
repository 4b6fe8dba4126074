import {
  DestroyRef,
  inject,
  Injector,
  runInInjectionContext,
  untracked,
  type WritableSignal,
} from '@angular/core';
import { Events } from '@ngrx/signals/events';
import { type Action, INIT } from '@ngrx/store';
import { bridgeError } from '../../bridge-error';
import { DELIVERY } from '../../delivery/inject-delivery';
import { createDiffer, type ParityDifference } from '../../state/create-differ';
import { getMovedSlices } from '../../state/inject-moved-slices';
import type { Projection, StoreState } from '../../state/store-state';
import type { ParityCheckConfig, ParityCounts } from './parity-models';
import { runShadow, type Shadow } from './run-shadow';

export type WritableCounts = Record<keyof ParityCounts, WritableSignal<number>>;

export function runParityCheck<Slice, State extends object>(
  config: ParityCheckConfig<Slice, State>,
  counts: WritableCounts,
  shadow: Pick<Shadow, 'source' | 'copy' | 'starts'>,
): void {
  const { name, selector, ignore, onMismatch } = config;
  const { project, restore } = config as Projection;
  const { source } = shadow;
  const delivery = inject(DELIVERY);
  const injector = inject(Injector);
  const differ = createDiffer(ignore);
  const keepNew = createNewsFilter();
  let checkedState: ReturnType<StoreState['read']> | undefined;
  let isAdrift = false;

  function onError(cause: unknown, message = delivery.pending[0]?.action): void {
    delivery.report(parityError(name, message, cause));
  }

  function compare(message: Action, classic: unknown, own: unknown): void {
    checkedState = source.read();
    // A reset may leave no slice until the next action.
    if (classic === undefined && message.type !== INIT) return;
    try {
      const found = differ(classic, own);
      // The check goes on once they agree again.
      isAdrift &&= found.length > 0;
      if (isAdrift) return;

      const differences = keepNew(found);
      counts.checks.update((count) => count + 1);
      if (!differences.length) return;
      counts.mismatches.update((count) => count + 1);
      runInInjectionContext(injector, () => onMismatch?.({ name, message, differences }));
    } catch (cause) {
      onError(cause, message);
    }
  }

  const selectClassic = runShadow(getMovedSlices(delivery), {
    ...shadow,
    selector,
    project,
    restore,
    compare,
    onError,
    onAdrift: () => (isAdrift = true),
  });

  function checkIfIdle(message: Action): void {
    const state = source.read();
    if (delivery.pending.length || state === checkedState) return;
    try {
      untracked(() => compare(message, selectClassic(), project ? project(state) : state));
    } catch (cause) {
      onError(cause, message);
    }
  }

  // An unlinked event has no turn.
  const subscription = inject(Events).on().subscribe(checkIfIdle);
  inject(DestroyRef).onDestroy(() => subscription.unsubscribe());
  checkIfIdle({ type: INIT });
}

export function parityError(name: string, message: Action | undefined, cause: unknown): Error {
  const advice =
    typeof ngDevMode !== 'undefined' && ngDevMode
      ? ` Fix its store, selector, project or onMismatch: ${cause}`
      : '';
  return bridgeError(`the parity check "${name}" failed on "${message?.type ?? INIT}".${advice}`, {
    cause,
  });
}

/** Passes over a path that differed at the last check too, or that was reported with these values. */
function createNewsFilter(): (differences: ParityDifference[]) => ParityDifference[] {
  const differ = createDiffer();
  const reported = new Map<string, ParityDifference>();
  let openPaths = new Set<string>();

  return (differences) => {
    const news = differences.filter(
      (difference) =>
        !openPaths.has(difference.path) && differ(reported.get(difference.path), difference).length,
    );
    news.forEach((difference) => reported.set(difference.path, difference));
    openPaths = new Set(differences.map(({ path }) => path));
    return news;
  };
}
