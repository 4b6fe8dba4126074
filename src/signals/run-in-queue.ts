import { noop, queueScheduler } from 'rxjs';

/** Runs `work` at once, and as a task of `queueScheduler`, so that what it dispatches waits. */
export function runInQueue(work: () => void): void {
  const runOnce = (): void => {
    const due = work;
    work = noop;
    due();
  };
  queueScheduler.schedule(runOnce);
  // The scheduler was running another task.
  runOnce();
}
