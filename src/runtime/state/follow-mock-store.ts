import { DestroyRef, inject, Injector } from '@angular/core';
import { Store } from '@ngrx/store';
import { distinctUntilChanged, filter, map } from 'rxjs';
import { createReporter } from '../../signals/create-reporter';
import type { RootState } from '../delivery/delivery-models';
import { isTwoWay } from './create-replica';
import { mirrorError } from './mirror-error';
import type { Mirror, StoreState } from './store-state';
import { createVersions } from './versions';

/** A mock Store runs no reducers, so the mirror only seeds the store with what a test sets. */
export function followMockStore(source: StoreState, mirror: Mirror): void {
  if (!isTwoWay(mirror)) return;

  const report = createReporter(inject(Injector));
  const versions = createVersions(source, mirror, (cause) =>
    report(mirrorError(mirror.key, cause)),
  );
  const subscription = inject<Store<RootState | undefined>>(Store)
    .pipe(
      map((root) => root?.[mirror.key]),
      distinctUntilChanged(),
      filter((slice) => slice !== undefined),
    )
    .subscribe((slice) => source.write(versions.restoreInStore(slice)));
  inject(DestroyRef).onDestroy(() => subscription.unsubscribe());
}
