import { DestroyRef, inject } from '@angular/core';
import { createReadOnlyReplica } from './create-read-only-replica';
import { createTwoWayReplica } from './create-two-way-replica';
import type { Progress, Replica } from './replica-models';
import type { Projection, StoreState } from './store-state';
import { createVersions } from './versions';

export const isTwoWay = ({ project, restore }: Projection): boolean => !project || !!restore;

/**
 * Lasts until the injection context is destroyed. `onError` gets what the store or the projection
 * throws, and the app carries on.
 */
export function createReplica(
  source: StoreState,
  projection: Projection,
  progress: Progress,
  onError: (cause: unknown) => void,
): Replica {
  let lastCause: unknown;
  function report(cause: unknown): void {
    // A computed() throws the same error until its inputs change.
    if (cause === lastCause) return;
    lastCause = cause;
    onError(cause);
  }
  source.onError = report;

  const create = isTwoWay(projection) ? createTwoWayReplica : createReadOnlyReplica;
  const replica = create(source, createVersions(source, projection, report), progress);
  source.replicas.add(replica);
  inject(DestroyRef).onDestroy(() => source.replicas.delete(replica));
  return replica;
}
