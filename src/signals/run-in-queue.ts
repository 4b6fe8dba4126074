import { queueScheduler } from 'rxjs';

/** Runs `work` at once, and as a task of `queueScheduler`, so that what it dispatches waits. */
export function runInQueue(work: () => void): void {
  let isDone = false;
  const runOnce = (): void => {
    if (isDone) return;
    isDone = true;
    work();
  };
  queueScheduler.schedule(runOnce);
  // The scheduler was running another task.
  runOnce();
}
