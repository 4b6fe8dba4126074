import { bridgeError } from '../bridge-error';

export function assertFunction(what: string, value: unknown): void {
  if (typeof value !== 'function') {
    throw bridgeError(`${what} is not a function. If it is undefined, look for a circular import.`);
  }
}
