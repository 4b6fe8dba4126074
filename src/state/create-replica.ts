import { createReadOnlyReplica } from './create-read-only-replica';
import { createTwoWayReplica } from './create-two-way-replica';
import type { Progress, Replica } from './replica-models';
import type { Projection, StoreState } from './store-state';
import { createVersions } from './versions';

export const isTwoWay = ({ project, restore }: Projection): boolean => !project || !!restore;

/** `onError` gets what the store or the projection throws. The app carries on. */
export function createReplica(
  source: StoreState,
  projection: Projection,
  progress: Progress,
  onError: (cause: unknown) => void,
): Replica {
  let lastCause: unknown;
  source.onError = (cause) => {
    // A computed() throws the same error until its inputs change.
    if (cause === lastCause) return;
    lastCause = cause;
    onError(cause);
  };

  const create = isTwoWay(projection) ? createTwoWayReplica : createReadOnlyReplica;
  return create(source, createVersions(source, projection), progress);
}
