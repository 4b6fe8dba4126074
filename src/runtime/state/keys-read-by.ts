import type { RootState } from '../delivery/delivery-models';

/** The keys of the root state that a selector reads, up to the point at which it may throw. */
export function keysReadBy(selector: (state: never) => unknown, root: RootState = {}): string[] {
  const keys: string[] = [];
  const spy = new Proxy(root, {
    // Or NgRx would warn that the feature does not exist.
    has: () => true,
    get(target, key) {
      if (typeof key === 'string') keys.push(key);
      return Reflect.get(target, key);
    },
  });
  try {
    selector(spy as never);
  } catch {
    // It has read the key whose slice is missing.
  }
  return keys;
}
