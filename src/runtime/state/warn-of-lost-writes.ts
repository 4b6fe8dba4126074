import { bridgeText } from '../bridge-error';
import type { Turn } from '../delivery/delivery-models';
import { createDiffer } from './create-differ';
import type { Progress, Replica } from './replica-models';
import type { Mirror, StoreState } from './store-state';

/** Dev mode: warns, once for each action type, when a read-only mirror ignores a meta-reducer. */
export function warnOfLostWrites(
  progress: Progress,
  replica: Replica,
  source: StoreState,
  { key, project }: Mirror,
): void {
  const differ = createDiffer();
  const differs = (a: unknown, b: unknown): boolean => differ(a, b).length > 0;
  const warnedTypes = new Set<string>();
  const { takeSnapshot, reduce, commit } = replica;
  /** The turns in which the store's reducers patched it. */
  const answered = new WeakSet<Turn>();
  let patchCount = 0;
  let published: unknown;

  function warn({ action: { type } }: Turn, attempt: string): void {
    if (warnedTypes.has(type)) return;
    warnedTypes.add(type);
    console.warn(
      bridgeText(
        `on "${type}", a root meta-reducer tried to ${attempt} the mirrored slice "${key}", but it is read-only, and the SignalStore kept its data. ` +
          'Give withStoreMirror() a restore function, or handle the message in the store.',
      ),
    );
  }

  function isBlank(slice: unknown): boolean {
    try {
      return !differs(slice, project?.(source.blank));
    } catch {
      return false;
    }
  }

  // A meta-reducer outside the bridge's own shows only in what the Store emits.
  replica.follow = (slice) => {
    const [turn] = progress.delivery.pending;
    const isEmission = turn && (turn.outcome || !turn.passed);
    if (isEmission && published !== undefined && differs(slice, published)) warn(turn, 'overwrite');
  };

  replica.beforeHandOver = () => (patchCount = source.patchCount);

  replica.takeSnapshot = (turn) => {
    if (source.patchCount > patchCount) answered.add(turn);
    takeSnapshot(turn);
  };

  replica.reduce = (slice, action) => {
    const result = reduce(slice, action);
    // An action from a meta-reducer outside the bridge's own has no turn.
    const turn = progress.turn ?? progress.delivery.pending[0];
    if (turn && action.type !== turn.action.type) {
      const isHousekeeping = [action, turn.action].some(({ type }) => type.startsWith('@ngrx'));
      if (!isHousekeeping) warn(turn, `pass "${action.type}" to`);
      return result;
    }
    if (!progress.turn) return result;

    if (slice === undefined) {
      // A store may have started with a user's data, so it also has to answer the message.
      const wasReset = answered.has(turn) && isBlank(result);
      if (published !== undefined && !wasReset) warn(turn, 'reset');
    } else if (differs(slice, published) && differs(slice, result)) {
      warn(turn, 'change');
    }
    return result;
  };

  replica.commit = (turn, slice) => {
    const due = commit(turn, slice);
    if (turn === progress.turn && [due, published].every((known) => differs(slice, known))) {
      warn(turn, 'overwrite');
    }
    // If no reducer ran, as when DevTools is locked, the Store is still at its old value.
    published = turn === progress.turn ? due : slice;
    return due;
  };
}
