import { bridgeError } from '../bridge-error';

/** For what a mirror's store, `project` or `restore` throws. */
export function mirrorError(key: string, cause: unknown): Error {
  const advice =
    typeof ngDevMode !== 'undefined' && ngDevMode
      ? ` The slice and the store keep their values. Fix this: ${cause}`
      : '';
  return bridgeError(`withStoreMirror("${key}") failed.${advice}`, { cause });
}
