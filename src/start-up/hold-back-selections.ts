import { inject } from '@angular/core';
import { Store } from '@ngrx/store';
import { BehaviorSubject, combineLatest, defer, skipWhile, switchMap, take } from 'rxjs';
import type { RootState } from '../delivery/delivery-models';
import { patchSelect } from '../delivery/patch-ngrx';
import type { MovedSlices } from '../state/create-moved-slices';
import { isStoreMocked } from '../state/inject-moved-slices';
import { keysReadBy } from '../state/keys-read-by';
import type { Hold } from './start-up-models';

/**
 * A SignalStore's handlers start as it is created, when later stores and initializers have yet to
 * add their slices. A selection of one of those waits for it, at most until start-up ends.
 */
export function holdBackSelections(slices: MovedSlices): Hold {
  const store = inject<Store<RootState>>(Store);
  const isStarting$ = new BehaviorSubject(!isStoreMocked());

  function lacksSlice(selector: unknown, root: RootState | undefined): boolean {
    const keys =
      typeof selector === 'function' ? keysReadBy(selector as never, root) : [selector as string];
    // An earlier store's mirror can be had at once.
    if (keys.some((key) => slices.newMirrors.has(key))) slices.addNewMirrors();
    return keys.some((key) => !(key in Object(slices.root())));
  }

  const stopHolding = patchSelect((select) => (...args) => {
    const selection$ = select(...args);
    return defer(() =>
      isStarting$.value && lacksSlice(args[0], slices.root())
        ? combineLatest([store, isStarting$]).pipe(
            skipWhile(([root, isStarting]) => isStarting && lacksSlice(args[0], root)),
            take(1),
            switchMap(() => selection$),
          )
        : selection$,
    );
  });

  return { stopHolding, release: () => isStarting$.next(false) };
}
