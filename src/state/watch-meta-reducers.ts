import { type StateSource, watchState } from '@ngrx/signals';
import type { Action } from '@ngrx/store';
import { bridgeText } from '../bridge-error';
import type { Delivery, Turn } from '../delivery/delivery-models';
import { observeUntilDestroyed } from '../delivery/observe';
import { createDiffer } from './create-differ';
import type { ReducerSpy } from './publish-slice';

/**
 * Dev mode: warns when a root meta-reducer tries to change a mirrored slice. It can do so through
 * the state that it passes in, the state that it returns, or the actions that it passes in.
 */
export function watchMetaReducers(
  delivery: Delivery,
  key: string,
  store: StateSource<object>,
  initial: unknown,
): ReducerSpy {
  const differ = createDiffer();
  const differs = (a: unknown, b: unknown): boolean => differ(a, b).length > 0;
  const warnedTypes = new Set<string>();
  const answeredTurns = new WeakSet<Turn>();
  let calls: { state: unknown; action: Action; expected: unknown; result: unknown }[] = [];
  let handingOver: Turn | undefined;
  let last: { result: unknown } | undefined;

  function warn({ type }: Action, attempt: string): void {
    if (warnedTypes.has(type)) return;
    warnedTypes.add(type);
    console.warn(
      bridgeText(
        `on "${type}", a root meta-reducer tried to ${attempt} the mirrored slice "${key}", but it cannot reach ` +
          'the SignalStore, which kept its data. Handle the message in the store, or wrap the reducer: ' +
          'withClassicReducer(metaReducer(reducer)).',
      ),
    );
  }

  watchState(store, () => handingOver && answeredTurns.add(handingOver));

  // Registered before the mirror's own observer, which undoes what `reduced` looks for.
  observeUntilDestroyed(delivery, {
    // Earlier calls were DevTools replays.
    dispatching: () => delivery.pending.length || (calls = []),
    handingOver: (turn) => (handingOver = turn),
    handedOver: () => (handingOver = undefined),
    reducing: (turn) => turn && (calls = []),
    reduced(turn, state) {
      if (turn && last && differs(state?.[key], last.result)) warn(turn.action, 'overwrite');
    },
    settled(turn) {
      for (const { state, action, expected, result } of calls.splice(0)) {
        if (action.type !== turn.action.type) {
          if (!action.type.startsWith('@ngrx')) warn(turn.action, `pass "${action.type}" to`);
        } else if (state === undefined && expected !== undefined) {
          // A store may have started with a user's data, so it also has to answer the message.
          if (!answeredTurns.has(turn) || differs(result, initial)) warn(action, 'reset');
        } else if (expected !== undefined && differs(state, expected) && differs(state, result)) {
          warn(action, 'change');
        }
      }
    },
  });

  return (state, action, result) => {
    calls.push({ state, action, expected: last?.result, result });
    last = { result };
  };
}
