import { bridgeError } from '../../bridge-error';

export function assertFunction(what: string, value: unknown): void {
  if (typeof value !== 'function') {
    throw bridgeError(`${what} is not a function. If it is undefined, look for a circular import.`);
  }
}

export function assertReducer(reducer: unknown): void {
  // A token or a map.
  if (typeof reducer !== 'object' || !reducer) {
    assertFunction('the reducer of withClassicReducer()', reducer);
  }
}

export function assertMirror(key: unknown, project: unknown, restore: unknown): void {
  if (typeof key !== 'string') {
    throw bridgeError(
      'the key of withStoreMirror() is not a string. If it is undefined, look for a circular import.',
    );
  }
  if (restore !== undefined) {
    assertFunction(`the project function of withStoreMirror("${key}")`, project);
    assertFunction(`the restore function of withStoreMirror("${key}")`, restore);
  }
}
