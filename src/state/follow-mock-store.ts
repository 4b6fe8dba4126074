import { DestroyRef, inject } from '@angular/core';
import { Store } from '@ngrx/store';
import { distinctUntilChanged, filter, map, noop } from 'rxjs';
import type { RootState } from '../delivery/delivery-models';
import { isTwoWay } from './create-replica';
import type { Mirror, StoreState } from './store-state';
import { createVersions } from './versions';

/** A mock Store runs no reducers, so the mirror only seeds the store with what a test sets. */
export function followMockStore(source: StoreState, mirror: Mirror): void {
  if (!isTwoWay(mirror)) return;

  const versions = createVersions(source, mirror, noop);
  const subscription = inject<Store<RootState | undefined>>(Store)
    .pipe(
      map((root) => root?.[mirror.key]),
      distinctUntilChanged(),
      filter((slice) => slice !== undefined),
    )
    .subscribe((slice) => source.write(versions.restoreInStore(slice)));
  inject(DestroyRef).onDestroy(() => subscription.unsubscribe());
}
