import { createDiffer } from './create-differ';

const paths = (a: unknown, b: unknown, ignore?: string[]) =>
  createDiffer(ignore)(a, b).map(({ path }) => path);
const cycle = (n: number) => {
  const node = { n, self: {}, set: new Set<unknown>() };
  node.self = node;
  node.set.add(node);
  return node;
};

describe('createDiffer', () => {
  it.each<[string, (n: number) => unknown, string[]]>([
    ['nested values', (n) => ({ list: [{ n }], same: NaN }), ['v.list.0.n']],
    ['Dates', (n) => [new Date(n), new Date(NaN)], ['v.0']],
    ['Maps', (n) => new Map([['key', { n }]]), ['v.key.n']],
    ['keys of Maps', (n) => new Map([[n, true]]), ['v.1', 'v.2']],
    ['Maps keyed by objects', (n) => new Map([[{ n }, 1]]), ['v']],
    ['Sets', (n) => new Set([0, { n }]), ['v']],
    ['sizes of Sets', (n) => new Set([1, n]), ['v']],
    ['cycles', cycle, ['v.n']],
    ['Errors', (n) => new Error(`${n}`), ['v']],
    ['lengths', (n) => Array(n).fill(undefined), ['v.length']],
    ['an array and an object', (n) => (n === 1 ? [] : {}), ['v']],
    ['null and an object', (n) => (n === 1 ? null : {}), ['v']],
    ['a key named constructor', (n) => (n === 1 ? {} : { constructor: 1 }), ['v.constructor']],
  ])('compares %s', (_, create, expected) => {
    expect(paths({ v: create(1) }, { v: create(1) })).toEqual([]);
    expect(paths({ v: create(1) }, { v: create(2) })).toEqual(expected);
  });

  it('counts an absent key as undefined, and passes over the order of a Set', () => {
    expect(
      paths(
        { a: undefined, set: new Set([{ n: 1 }, { n: 2 }]) },
        { set: new Set([{ n: 2 }, { n: 1 }]) },
      ),
    ).toEqual([]);
  });

  it('ignores a path only where it is named', () => {
    const create = (at: number) => {
      const item = { at };
      return { byId: { 1: item }, current: item };
    };
    expect(paths(create(1), create(2), ['byId.*.at'])).toEqual(['current.at']);
  });

  it('reads only the entity that changed among 10,000', () => {
    let reads = 0;
    const create = () =>
      Array.from({ length: 10_000 }, (_, id) => ({
        get id() {
          return (reads++, id);
        },
      }));
    const [classic, store] = [create(), create()];
    const differ = createDiffer();
    differ(classic, store);

    reads = 0;
    expect(differ([...classic], [{ id: -1 }, ...store.slice(1)])).toEqual([
      { path: '0.id', classic: 0, store: -1 },
    ]);
    expect(reads).toBe(1);
  });
});
