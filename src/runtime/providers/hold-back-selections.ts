import { inject } from '@angular/core';
import { select, Store } from '@ngrx/store';
import {
  BehaviorSubject,
  combineLatest,
  defer,
  from,
  noop,
  type Observable,
  type OperatorFunction,
  skipWhile,
  switchMap,
  take,
} from 'rxjs';
import type { RootState } from '../delivery/delivery-models';
import { patchSelecting } from '../delivery/patch-ngrx';
import type { MovedSlices } from '../state/create-moved-slices';
import { isStoreMocked } from '../state/inject-moved-slices';
import { keysReadBy } from '../state/keys-read-by';
import type { Hold } from './start-up-models';

type Selecting = OperatorFunction<never, unknown>;

/**
 * A SignalStore's handlers start as it is created, when later stores and initializers have yet to
 * add their slices. A selection of one of those waits for it, at most until start-up ends.
 */
export function holdBackSelections(slices: MovedSlices): Hold {
  const store = inject<Store<RootState>>(Store);
  const isStarting$ = new BehaviorSubject(!isStoreMocked());

  function lacksSlice(selecting: Selecting, root: RootState | undefined): boolean {
    // Not `of`, which would read the state to see if it is a scheduler.
    const keys = keysReadBy(
      (state) => selecting(from<never[]>([state])).subscribe({ error: noop }),
      root,
    );
    // An earlier store's mirror can be had at once.
    if (keys.some((key) => slices.newMirrors.has(key))) slices.addNewMirrors();
    return keys.some((key) => !(key in Object(slices.root())));
  }

  function waitForSlices(
    selecting: Selecting,
    selection$: Observable<unknown>,
  ): Observable<unknown> {
    return defer(() =>
      isStarting$.value && lacksSlice(selecting, slices.root())
        ? combineLatest([store, isStarting$]).pipe(
            skipWhile(([root, isStarting]) => isStarting && lacksSlice(selecting, root)),
            take(1),
            switchMap(() => selection$),
          )
        : selection$,
    );
  }

  const undoSelect = patchSelecting(
    'select',
    (native) =>
      (...args) =>
        waitForSlices(select(...(args as unknown as [never])), native(...args)),
  );
  const undoPipe = patchSelecting('pipe', (native) => (...operators) => {
    const [first, ...rest] = operators;
    return isSelect(first)
      ? waitForSlices(first, native(first)).pipe(...(rest as []))
      : native(...operators);
  });

  return {
    stopHolding() {
      undoSelect();
      undoPipe();
    },
    release: () => isStarting$.next(false),
  };
}

/** No other operator can be tried out, since it may have side effects. Only its code gives it away. */
function isSelect(operator: unknown): boolean {
  return String(operator) === String(select(noop));
}
