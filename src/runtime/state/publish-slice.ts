import { DestroyRef, effect, inject, runInInjectionContext, untracked } from '@angular/core';
import { ReducerManager } from '@ngrx/store';
import { queueScheduler } from 'rxjs';
import { bridgeError } from '../bridge-error';
import type { Delivery } from '../delivery/delivery-models';
import { observe } from '../delivery/observe';
import type { MovedSlices } from './create-moved-slices';
import { createReplica, isTwoWay } from './create-replica';
import { fillDefaults } from './fill-defaults';
import { mirrorError } from './mirror-error';
import { findChanges, type Slice } from './slice';
import type { Mirror, StoreState } from './store-state';
import { warnOfChangesInPlace } from './warn-of-changes-in-place';
import { warnOfLostWrites } from './warn-of-lost-writes';

/** Makes the store the Store's slice until the injection context is destroyed. */
export function publishSlice(slices: MovedSlices, source: StoreState, mirror: Mirror): void {
  const { key } = mirror;
  const { progress, newMirrors } = slices;
  const { delivery } = progress;
  const reducers = inject(ReducerManager);
  const destroyRef = inject(DestroyRef);
  const saved = slices.root()?.[key];
  if (reducers.currentReducers[key] || newMirrors.has(key)) throw keyTakenError(key);

  const defaults = source.read();
  const replica = createReplica(source, mirror, progress, (cause) =>
    delivery.report(mirrorError(key, cause)),
  );
  const isPublished = (): boolean => reducers.currentReducers[key] === replica.reduce;

  // The store's later hooks see what was saved for the slice, even before that is added.
  replica.follow(saved);
  if (slices.wasLaidOverDefaults?.(key)) {
    source.patch(findChanges(source.read(), fillDefaults(source.read(), defaults) as Slice));
  }

  replica.onNews = () => {
    if (isPublished() && !progress.isHandingOver && replica.hasNews()) slices.sendSync(key);
  };
  // Linked state changes without a patch. Reading it reports the change.
  effect(() => {
    source.signal();
    untracked(source.read);
  });

  if (typeof ngDevMode !== 'undefined' && ngDevMode) {
    if (isTwoWay(mirror)) warnOfChangesInPlace(replica, key);
    else warnOfLostWrites(progress, replica, source, mirror);

    const subscription = reducers.subscribe(() => {
      if (reducers.currentReducers[key] && !isPublished()) {
        subscription.unsubscribe();
        delivery.report(keyTakenError(key));
      }
    });
    destroyRef.onDestroy(() => subscription.unsubscribe());
  }

  const removeMirror = slices.addMirror({
    key,
    replica,
    select: (root) => root?.[key],
    hasCase: (type) => source.cases.some(({ types }) => types.has(type)),
  });
  destroyRef.onDestroy(() => {
    removeMirror();
    if (isPublished() && !delivery.injector.destroyed) removeSlice(delivery, reducers, key);
  });
}

function removeSlice(delivery: Delivery, reducers: ReducerManager, key: string): void {
  // NgRx leaves a removed key in the state until another slice changes.
  const stop = observe(delivery, {
    reduced(state) {
      const { [key]: removed, ...rest } = state;
      return reducers.currentReducers[key] ? state : rest;
    },
  });
  // NgRx applies the meta-reducers anew, and they may call inject().
  runInInjectionContext(delivery.injector, () => untracked(() => reducers.removeReducer(key)));
  queueScheduler.schedule(stop);
}

function keyTakenError(key: string): Error {
  const advice =
    typeof ngDevMode !== 'undefined' && ngDevMode
      ? ' A classic reducer or another mirror claims it too. Remove its provideState(), provide this store only once, or choose another key.'
      : '';
  return bridgeError(`withStoreMirror("${key}"): the key is taken.${advice}`);
}
