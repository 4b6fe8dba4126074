import { DestroyRef, inject } from '@angular/core';
import { Dispatcher } from '@ngrx/signals/events';
import type { Action } from '@ngrx/store';
import { queueScheduler, type Subscription } from 'rxjs';
import { bridgeError } from '../../bridge-error';
import type { DeliveryObserver, Turn } from '../../delivery/delivery-models';

/** The most linked messages that may cause one another in a row. */
const MAX_DEPTH = 1000;
/** A cycle that multiplies exhausts the machine long before that depth, so its width is capped too. */
const MAX_WIDE_LAPS = 5000;
const WIDE_FROM_LAP = 8;

/** A message and, through `cause`, the chain of messages that led to it. */
interface Step {
  readonly label: string;
  readonly cause: Step | undefined;
  readonly depth: number;
  /** How often the same message occurs earlier in the chain. */
  readonly lap: number;
  /** Shared by everything that one outermost message has caused. */
  readonly run: { lateLaps: number; isReported: boolean };
}

export function stopEndlessCycles(report: (error: Error) => void): DeliveryObserver {
  const awaitingEffects = createStepQueues();
  const awaitingHandlers = createStepQueues();
  const turnSteps = new WeakMap<Turn, Step | undefined>();
  let current: Step | undefined;
  let resetTask: Subscription | undefined;

  /** Whatever is dispatched in the rest of this queue task was caused by `step`. */
  function enter(step: Step | undefined): void {
    current = step;
    if (resetTask?.closed === false) return;
    resetTask = queueScheduler.schedule(function () {
      current = undefined;
      this.unsubscribe();
    });
  }

  function stepOf(turn: Turn): Step | undefined {
    if (!turnSteps.has(turn)) turnSteps.set(turn, awaitingEffects.take(turn.action));
    return turnSteps.get(turn);
  }

  // Through the Dispatcher, so that a production bundle keeps no import of `Events`.
  const events = inject(Dispatcher)['events'];
  const subscription = events.on().subscribe((event) => enter(awaitingHandlers.take(event)));
  inject(DestroyRef).onDestroy(() => subscription.unsubscribe());

  return {
    translated(direction, source, result) {
      const step = createStep(source, result, current);

      if (result.length && isEndless(step)) {
        if (!step.run.isReported) {
          step.run.isReported = true;
          // What the ErrorHandler dispatches is no part of the cycle.
          current = undefined;
          report(cycleError(step));
          current = step.cause;
        }
        return false;
      }

      const [actions, events] = direction === 'toEvents' ? [[source], result] : [result, [source]];
      actions.forEach((action) => awaitingEffects.add(action, step));
      events.forEach((event) => awaitingHandlers.add(event, step));
      return true;
    },
    reducing(reduce, turn) {
      enter(turn && stepOf(turn));
      return reduce;
    },
    settled: (turn) => enter(stepOf(turn)),
  };
}

function createStep(source: Action, result: readonly Action[], cause: Step | undefined): Step {
  const label = [...new Set([source, ...result].map(({ type }) => `"${type}"`))].join(' = ');
  const previous = result.length ? findLap(label, cause).at(0) : undefined;

  return {
    label,
    cause,
    depth: (cause?.depth ?? 0) + (result.length ? 1 : 0),
    lap: previous?.label === label ? previous.lap + 1 : 0,
    run: cause?.run ?? { lateLaps: 0, isReported: false },
  };
}

function isEndless({ depth, lap, run }: Step): boolean {
  return depth > MAX_DEPTH || (lap >= WIDE_FROM_LAP && ++run.lateLaps > MAX_WIDE_LAPS);
}

/** The steps since `label` last occurred, oldest first, or the whole chain if it never did. */
function findLap(label: string, last: Step | undefined): Step[] {
  const steps: Step[] = [];
  for (let step = last; step; step = step.label === label ? undefined : step.cause) {
    steps.push(step);
  }
  return steps.reverse();
}

function cycleError(step: Step): Error {
  const types = [...findLap(step.label, step.cause), step].slice(-20).map(({ label }) => label);
  const limit =
    step.depth > MAX_DEPTH
      ? `at a depth of ${MAX_DEPTH} linked messages`
      : `that had multiplied to ${MAX_WIDE_LAPS} messages`;

  return bridgeError(
    `stopped an endless cycle ${limit}: ${types.join(' → ')}. The last of them was dropped. ` +
      'Make one of the effects or handlers in it stop answering.',
  );
}

/** Matches by type and order, because `Events.on()` emits copies. */
function createStepQueues(): {
  add(message: Action, step: Step): void;
  take(message: Action): Step | undefined;
} {
  const queues = new Map<string, Step[]>();

  return {
    add({ type }, step) {
      const queue = queues.get(type) ?? [];
      queues.set(type, queue);
      queue.push(step);
    },
    take({ type }) {
      const queue = queues.get(type);
      if (queue?.length === 1) queues.delete(type);
      return queue?.shift();
    },
  };
}
