import type { Action } from '@ngrx/store';
import { queueScheduler } from 'rxjs';
import { bridgeError } from '../bridge-error';
import type { Delivery } from '../delivery/delivery-models';
import { MIRROR_SYNC } from './replica-models';

/** The most changes of mirrors that may cause one another in a row. */
const MAX_IN_A_ROW = 1000;

/** Returns the function that has the Store take up changes that no action caused. */
export function createSyncSender(delivery: Delivery): (key: string) => void {
  let sentInARow = 0;

  function resetOnceIdle(): void {
    queueScheduler.schedule(function () {
      if (delivery.pending.length) this.schedule();
      else sentInARow = 0;
    });
  }

  return (key) => {
    const queued = delivery.pending.filter(({ action }) => action.type === MIRROR_SYNC);
    // One that is still waiting will do: each publishes the changes of all mirrors.
    if (queued.some(({ isHandedOver }) => !isHandedOver)) return;
    if (sentInARow > MAX_IN_A_ROW) return;

    const isFirst = sentInARow === 0;
    if (!queued.length) sentInARow++;
    if (sentInARow > MAX_IN_A_ROW) return delivery.report(cycleError(key));

    delivery.send({ type: MIRROR_SYNC, key } as Action);
    if (isFirst) resetOnceIdle();
  };
}

function cycleError(key: string): Error {
  const advice =
    typeof ngDevMode !== 'undefined' && ngDevMode
      ? ` An effect or a subscriber answers each change of the mirror with another. Make it pass over "${MIRROR_SYNC}".`
      : '';
  return bridgeError(`withStoreMirror("${key}"): stopped an endless cycle.${advice}`);
}
