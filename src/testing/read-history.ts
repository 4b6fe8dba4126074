import type { Action } from '@ngrx/store';
import { bridgeError } from '../runtime/bridge-error';
import type { RootState } from '../runtime/delivery/delivery-models';
import { isMessage } from '../runtime/links/is-message';

export interface History {
  /** The root state before the first action, if DevTools has dropped earlier ones. */
  readonly start?: RootState;
  /** By the name under which a mismatch is reported. */
  readonly actions: ReadonlyMap<string, Action>;
}

/** The members of the two formats that the extension exports. */
interface Export {
  readonly actionsById?: Record<number, { readonly action?: unknown }>;
  readonly stagedActionIds?: readonly number[];
  readonly skippedActionIds?: readonly number[];
  readonly committedState?: RootState;
  readonly payload?: unknown;
  readonly preloadedState?: unknown;
}

/** What NgRx, DevTools and the bridge dispatch to keep house. */
const HOUSEKEEPING = /^(@ngrx\/(store|event )|@@INIT)/;

/** Reads a file that Redux DevTools exported, as text or parsed. */
export function readHistory(history: unknown): History {
  const exported = parse(history) as Export | null;
  const list = Array.isArray(exported) ? exported : parse(exported?.payload);
  const { actionsById, stagedActionIds = [], skippedActionIds = [] } = exported ?? {};

  const entries: [number, unknown][] = Array.isArray(list)
    ? [...list.entries()]
    : stagedActionIds
        .filter((id) => !skippedActionIds.includes(id))
        .map((id) => [id, actionsById?.[id]?.action]);

  const actions = new Map<string, Action>();
  for (const [id, entry] of entries) {
    const action = revive(entry);
    if (!isMessage(action)) throw historyError(`its entry ${id} is no action`);
    if (!HOUSEKEEPING.test(action.type)) actions.set(`action ${id} of the history`, action);
  }
  if (!actions.size) throw historyError("it has none of the app's actions");

  const start = revive(exported?.committedState ?? parse(exported?.preloadedState));
  return { start: start as RootState | undefined, actions };
}

function parse(value: unknown): unknown {
  try {
    return typeof value === 'string' ? JSON.parse(value.replace(/^\uFEFF/, '')) : value;
  } catch (cause) {
    throw historyError('it is not JSON', cause);
  }
}

/** With `serialize` on, the extension marks the values that JSON cannot hold. */
function revive(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(revive);
  if (value?.constructor?.name !== 'Object') return value;

  const { $jsan: mark } = value as { $jsan?: string };
  if (mark === undefined) {
    return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, revive(member)]));
  }
  if (mark === 'u') return undefined;
  if (mark.startsWith('d')) return new Date(Number(mark.slice(1)));
  throw bridgeError(
    `expectParity() cannot read the value "${mark}" in the history. Pass the file through parse() of the package jsan first.`,
  );
}

function historyError(reason: string, cause?: unknown): Error {
  return bridgeError(
    `expectParity() cannot play the history: ${reason}. Pass the content of a file that Redux DevTools exported.`,
    { cause },
  );
}
