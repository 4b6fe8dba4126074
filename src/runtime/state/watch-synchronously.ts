import { createWatch, type Watch } from '@angular/core/primitives/signals';

/**
 * Calls `onStale` as soon as a signal that `read` depends on changes, once for each `run()` of the
 * result. An `effect` learns of it later, and reading every store in every turn is slow.
 */
export function watchSynchronously(read: () => unknown, onStale: () => void): Watch {
  function track(): void {
    try {
      read();
    } catch {
      // The next reader gets the error.
    }
  }
  return createWatch(track, onStale, true);
}
