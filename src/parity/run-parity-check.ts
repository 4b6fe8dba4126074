import {
  computed,
  DestroyRef,
  inject,
  Injector,
  runInInjectionContext,
  untracked,
  type WritableSignal,
} from '@angular/core';
import { Events } from '@ngrx/signals/events';
import { type Action, INIT, Store } from '@ngrx/store';
import { bridgeError } from '../bridge-error';
import type { Turn } from '../delivery/delivery-models';
import { DELIVERY } from '../delivery/inject-delivery';
import { observeUntilDestroyed } from '../delivery/observe';
import { createDiffer, type ParityDifference } from '../state/create-differ';
import { readSlice } from '../state/slice';
import type { ParityCheckConfig, ParityCounts } from './parity-models';

export function runParityCheck<Slice, State extends object>(
  { name, selector, store, project, ignore, onMismatch }: ParityCheckConfig<Slice, State>,
  counts: Record<keyof ParityCounts, WritableSignal<number>>,
): void {
  const delivery = inject(DELIVERY);
  const injector = inject(Injector);
  const signalStore = inject(store);
  const state = computed(() => readSlice(signalStore) as State);
  const differ = createDiffer(ignore);
  const keepNew = createNewsFilter();
  // The store can be ahead of the Store's queue, so each action is checked against its own result.
  const snapshots = new WeakMap<Turn, State>();
  let rootState: unknown = untracked(inject(Store).selectSignal((root) => root));
  let checkedState: State | undefined;

  function check(message: Action, storeState: State): void {
    checkedState = storeState;
    untracked(() => {
      try {
        const differences = keepNew(
          differ(selector(rootState as never), project ? project(storeState) : storeState),
        );
        counts.checks.update((count) => count + 1);
        if (!differences.length) return;
        counts.mismatches.update((count) => count + 1);
        runInInjectionContext(injector, () => onMismatch?.({ name, message, differences }));
      } catch (cause) {
        const advice =
          typeof ngDevMode !== 'undefined' && ngDevMode
            ? ` Fix its selector, project or onMismatch: ${cause}`
            : '';
        delivery.report(
          bridgeError(`the parity check "${name}" failed on "${message.type}".${advice}`, {
            cause,
          }),
        );
      }
    });
  }

  function checkIfIdle(message: Action): void {
    if (!delivery.pending.length && untracked(state) !== checkedState)
      check(message, untracked(state));
  }

  observeUntilDestroyed(delivery, {
    handedOver(turn) {
      if (!turn.hasMore) snapshots.set(turn, state());
    },
    reduced(turn, next) {
      rootState = next;
      const snapshot = turn && snapshots.get(turn);
      if (snapshot) check(turn.action, snapshot);
    },
  });

  // An unlinked event has no turn.
  const subscription = inject(Events).on().subscribe(checkIfIdle);
  inject(DestroyRef).onDestroy(() => subscription.unsubscribe());
  checkIfIdle({ type: INIT });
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
