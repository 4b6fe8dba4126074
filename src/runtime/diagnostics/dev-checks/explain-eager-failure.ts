import { bridgeError } from '../../bridge-error';

const ADVICE: Record<string, string> = {
  NG0200:
    'If it injects another eager store that dispatches while being created, list this store before that one.',
  NG0201:
    "Give the store { providedIn: 'root' }, or add it and what it injects to the same providers.",
};

/** Adds the fix to the injection errors that eager creation brings about. */
export function explainEagerFailure(caller: string, cause: unknown): unknown {
  const code = Object.keys(ADVICE).find((code) => String(cause).includes(code));
  return code
    ? bridgeError(`${caller}() could not create a store. ${ADVICE[code]}\n${cause}`, { cause })
    : cause;
}
