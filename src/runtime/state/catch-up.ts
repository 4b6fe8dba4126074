import type { Turn } from '../delivery/delivery-models';
import { turnsAhead } from '../delivery/turns-ahead';
import type { Progress } from './replica-models';
import type { StoreState } from './store-state';

/**
 * A classic slice that is added late gets the actions that are queued. So a new store gets the turns
 * that it has `missed`, and its mirrors note what to show for each turn that is still to come.
 */
export function catchUp(progress: Progress, source: StoreState, missed: readonly Turn[]): void {
  const { isHandingOver, delivery } = progress;
  progress.isHandingOver = true;
  for (const turn of turnsAhead(delivery)) {
    if (missed.includes(turn)) {
      source.host?.apply(turn.action);
      for (const cases of source.cases) cases.run(turn.events);
    }
    for (const replica of source.replicas) replica.takeSnapshot(turn);
  }
  progress.isHandingOver = isHandingOver;
}
