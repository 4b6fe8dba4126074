/** A place at which a classic slice and a SignalStore differ. */
export interface ParityDifference {
  /** Keys joined by dots. It is empty for the slice itself. */
  readonly path: string;
  readonly classic: unknown;
  readonly store: unknown;
}

export type Differ = (classic: unknown, store: unknown) => ParityDifference[];

type Members = Record<string, unknown>;

/** Compares immutable values. `ignore` holds dotted paths, in which `*` stands for any one key. */
export function createDiffer(ignore: readonly string[] = []): Differ {
  const patterns = ignore.map((path) => path.split('.'));
  // Each side builds objects of its own, so most are compared only because a sibling changed.
  const knownEqual = new WeakMap<object, object>();

  return (classicRoot, storeRoot) => {
    const differences: ParityDifference[] = [];
    const path: string[] = [];
    const ancestors: [object, object][] = [];
    let ignoredCount = 0;

    function visit(key: string, classic: unknown, store: unknown): void {
      if (Object.is(classic, store)) return;
      path.push(key);
      if (patterns.some(isAtPath)) ignoredCount++;
      else compare(classic, store);
      path.pop();
    }

    function isAtPath(pattern: string[]): boolean {
      return (
        pattern.length === path.length && pattern.every((key, i) => key === '*' || key === path[i])
      );
    }

    function compare(classic: unknown, store: unknown): void {
      if (!isObject(classic) || !isObject(store) || !haveSameKind(classic, store))
        return differ(classic, store);
      if (
        knownEqual.get(classic) === store ||
        ancestors.some(([a, b]) => a === classic && b === store)
      )
        return;

      const findings = differences.length + ignoredCount;
      ancestors.push([classic, store]);
      compareMembers(classic, store);
      ancestors.pop();
      if (findings === differences.length + ignoredCount) knownEqual.set(classic, store);
    }

    function compareMembers(classic: object, store: object): void {
      if (
        classic instanceof Set ||
        (classic instanceof Map && [...classic.keys()].some(isObject))
      ) {
        if (!haveEqualItems([...classic], [...(store as Set<unknown>)])) differ(classic, store);
      } else if (classic instanceof Map) {
        const other = store as typeof classic;
        new Map([...classic, ...other]).forEach((_, key) =>
          visit(String(key), classic.get(key), other.get(key)),
        );
      } else {
        const [a, b] = [classic as Members, store as Members];
        const count = differences.length + ignoredCount;
        for (const key of Object.keys(a)) visit(key, a[key], b[key]);
        for (const key of Object.keys(b)) if (!Object.hasOwn(a, key)) visit(key, undefined, b[key]);
        if (Array.isArray(a) && count === differences.length + ignoredCount)
          visit('length', a.length, b['length']);
      }
    }

    /** In any order. */
    function haveEqualItems(items: unknown[], others: unknown[]): boolean {
      const unmatched = new Set(others);
      return (
        items.length === others.length &&
        items.every(
          (item) =>
            unmatched.delete(item) ||
            [...unmatched].some((other) => isEqual(item, other) && unmatched.delete(other)),
        )
      );
    }

    function isEqual(classic: unknown, store: unknown): boolean {
      const count = differences.length;
      visit('*', classic, store);
      return !differences.splice(count).length;
    }

    function differ(classic: unknown, store: unknown): void {
      if (classic !== store) differences.push({ path: path.join('.'), classic, store });
    }

    if (!Object.is(classicRoot, storeRoot)) compare(classicRoot, storeRoot);
    return differences;
  };
}

function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

/** Also compares what such objects do not keep in their keys. */
function haveSameKind(a: object, b: object): boolean {
  if (Object.getPrototypeOf(a)?.constructor.name !== Object.getPrototypeOf(b)?.constructor.name)
    return false;
  if (a instanceof Date) return Object.is(+a, +b);
  return !(a instanceof Error || a instanceof RegExp || a instanceof URL) || `${a}` === `${b}`;
}
