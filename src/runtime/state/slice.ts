import { untracked } from '@angular/core';
import { getState, type SignalStoreFeature, type StateSource } from '@ngrx/signals';

export type Slice = Record<string, unknown>;

/** A SignalStore as its features see it while it is being built. */
export type InnerStore = Parameters<SignalStoreFeature>[0];

export function isSlice(value: unknown): value is Slice {
  return typeof value === 'object' && value !== null && !(Symbol.iterator in value);
}

export function isPlain(value: unknown): value is Slice {
  return (
    Array.isArray(value) ||
    (!!value && [Object.prototype, null].includes(Object.getPrototypeOf(value)))
  );
}

/** What is not plain is returned as it is. */
export function copyShallowly(value: unknown): unknown {
  if (!isPlain(value)) return value;
  return Array.isArray(value) ? [...value] : { ...value };
}

export function peekState(store: StateSource<object>): Slice {
  return untracked(() => getState(store)) as Slice;
}

/** The members of `next` that `previous` has another value for, or nothing if there is none. */
export function findChanges(previous: Slice, next: Slice): Slice | undefined {
  let changes: Slice | undefined;
  for (const key of Reflect.ownKeys(next) as string[]) {
    if (!Object.is(previous[key], next[key])) (changes ??= {})[key] = next[key];
  }
  return changes;
}

/** `slice` with `patch` merged into it: the very same object if that changes nothing. */
export function overlay(slice: Slice, patch: Slice | undefined): Slice {
  const changes = patch && findChanges(slice, patch);
  return changes ? { ...slice, ...changes } : slice;
}

/** A patch that turns `previous` into `next`. A patch cannot remove a key, so it clears it. */
export function toPatch(previous: Slice, next: Slice): Slice {
  const patch = { ...next };
  for (const key in previous) if (!(key in next)) patch[key] = undefined;
  return patch;
}

/** One is the other, or a shallow copy of it. */
export function hasSameMembers(a: unknown, b: unknown): boolean {
  if (a === b || !isPlain(a) || !isPlain(b) || Array.isArray(a) !== Array.isArray(b)) {
    return Object.is(a, b);
  }
  const keys = Object.keys(a);
  return (
    keys.length === Object.keys(b).length &&
    keys.every((key) => key in b && Object.is(a[key], b[key]))
  );
}
