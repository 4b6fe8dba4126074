import { hasSameMembers, isPlain, type Slice } from '../../state/slice';

/**
 * Returns a function that gives a shadow copies of its own, so that a reducer that mutates cannot
 * reach the live slice. One original always has one copy, which keeps comparisons by reference
 * working. What is frozen all the way down needs none.
 */
export function createIsolator(): <Value>(value: Value) => Value {
  const copies = new WeakMap<object, unknown>();

  /** Remembers the copy before it is filled, because the value may contain itself. */
  function begin<Copy extends object>(value: object, copy: Copy): Copy {
    copies.set(value, copy).set(copy, copy);
    return copy;
  }

  function isolate(value: unknown): unknown {
    if (copies.has(value as object)) return copies.get(value as object);

    if (value instanceof Map) {
      const copy = begin(value, new Map());
      value.forEach((item, key) => copy.set(key, isolate(item)));
      return copy;
    }
    if (value instanceof Set) {
      const copy = begin(value, new Set());
      value.forEach((item) => copy.add(isolate(item)));
      return copy;
    }
    if (!isPlain(value)) return value;

    const copy = begin<Slice>(
      value,
      Array.isArray(value) ? [] : Object.create(Object.getPrototypeOf(value)),
    );
    for (const key in value) copy[key] = isolate(value[key]);
    return Object.isFrozen(value) && hasSameMembers(copy, value) ? begin(value, value) : copy;
  }

  return isolate as <Value>(value: Value) => Value;
}
