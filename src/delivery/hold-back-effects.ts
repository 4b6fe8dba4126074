import { inject } from '@angular/core';
import { type Action, ScannedActionsSubject, UPDATE } from '@ngrx/store';
import { noop, queueScheduler } from 'rxjs';
import type { Delivery } from './delivery-models';
import { observe } from './observe';

/**
 * Runs `work` at a time when effects have yet to subscribe. What it dispatches is reduced at once,
 * but reaches the effects only when the result is called, or ahead of the next linked message.
 */
export function holdBackEffects(delivery: Delivery, work: () => void): () => void {
  const scanned = inject(ScannedActionsSubject, { optional: true });
  const held: Action[] = [];
  if (!scanned) {
    work();
    return noop;
  }

  const { next } = scanned;
  scanned.next = (action) =>
    action.type === UPDATE ? next.call(scanned, action) : held.push(action);
  try {
    work();
  } finally {
    scanned.next = next;
  }

  const stop = observe(delivery, {
    translated: (_direction, _source, result) => result.length && release(),
  });

  function release(): void {
    stop();
    queueScheduler.schedule(() => {
      delivery.isReleasing = true;
      held.splice(0).forEach((action) => scanned?.next(action));
      delivery.isReleasing = false;
    });
  }
  return release;
}
