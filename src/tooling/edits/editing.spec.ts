/** @jest-environment node */
import { HostTree } from '@angular-devkit/schematics';
import ts from 'typescript';
import { readText, withChanges } from '../program/file-system';
import { toFileSystem } from '../program/tree-file-system';
import {
  append,
  applyEdits,
  createFile,
  type Edit,
  imported,
  insertAfter,
  insertBefore,
  portable,
  readSource,
  remove,
  replace,
  replaceRange,
} from '.';

type Find = (text: string, path?: string) => ts.Node;

/** `find` gives the outermost node with this text. */
async function edit(files: Record<string, string>, toEdits: (find: Find) => Edit[]) {
  const tree = new HostTree();
  Object.entries(files).forEach(([path, text]) => tree.create(path, text));
  const before = toFileSystem(tree);
  const search = (node: ts.Node, text: string): ts.Node | undefined =>
    ts.forEachChild(node, (child) => (child.getText() === text ? child : search(child, text)));
  const changes = await applyEdits(
    before,
    toEdits((text, path = '/a.ts') => search(readSource(before, path), text) as ts.Node),
  );
  return (path = '/a.ts') => readText(withChanges(before, changes), path);
}

const editText = async (text: string, toEdits: (find: Find) => Edit[]) =>
  (await edit({ '/a.ts': text }, toEdits))();

describe('lists', () => {
  it.each([
    ['f(a, b, c);', 'a', 'f(b, c);'],
    ['f(a, b, c);', 'b c', 'f(a);'],
    ['f(a, b, c);', 'a c', 'f(b);'],
    ['f({ a, b });', 'a b', 'f({});'],
    ['f({ a, b });', 'b', 'f({ a });'],
    ['f(\n  a, // one\n  b, // two\n);', 'b', 'f(\n  a, // one\n);'],
    ['f(\n  a, // one\n  b\n);', 'b', 'f(\n  a // one\n);'],
    ['f(\n  // all\n  a, b\n);', 'a', 'f(\n  // all\n  b\n);'],
    ['f(\n  a,\n\n  /** b */\n  b,\n\n  c,\n);', 'b', 'f(\n  a,\n\n  c,\n);'],
    ['f(\n  a,\n\n  // b\n  b,\n);', 'b', 'f(\n  a,\n);'],
    ['f(\n  // a\n  a,\n\n  b,\n);', 'a', 'f(\n  b,\n);'],
    ['f(\n  a,\n  // all\n  b,\n  c,\n);', 'b', 'f(\n  a,\n  // all\n  c,\n);'],
    ['f(\n  a,\n\n  // all\n  b,\n  c,\n\n  d,\n);', 'b c', 'f(\n  a,\n\n  d,\n);'],
    ['f(\n  a,\n\n  b,\n\n  c,\n);', 'b c', 'f(\n  a,\n);'],
    ['f(\n  a,\n\n  b,\n\n  c,\n);', 'a b', 'f(\n  c,\n);'],
    ['f(\n  a,\n\n  b,\n\n  c,\n);', 'a c', 'f(\n  b,\n);'],
    ['a;\n\n// about b\nb;\n\nc;\n', 'b;', 'a;\n\nc;\n'],
    ['a;\n\nb;\n\nc;\n', 'b; c;', 'a;\n'],
    ['a;\n\nb;\n\nc;\n', 'a; b;', 'c;\n'],
    ['a;\nb;\n\nc;\n', 'b;', 'a;\n\nc;\n'],
    ['a;\n\nb;\nc;\n\nd;\n', 'b; c;', 'a;\n\nd;\n'],
    ['class A {\n  a = 1;\n\n  b = 2;\n}\n', 'a = 1;', 'class A {\n  b = 2;\n}\n'],
  ])('removes from %j', async (before, items, after) => {
    const texts = items.includes('=') ? [items] : items.split(' ');
    expect(await editText(before, (find) => texts.map((text) => remove(find(text))))).toBe(after);
  });

  it('adds and removes in one list', async () => {
    expect(
      await editText('f(\n\ta, // one\n\tb\n);', (find) => [
        insertBefore(find('a'), 'x'),
        insertAfter(find('a'), 'y'),
        remove(find('b')),
        append(find('a').parent, 'g(\nz\n)'),
      ]),
    ).toBe('f(\n\tx,\n\ta, // one\n\ty,\n\tg(\n\t\tz\n\t)\n);');
  });

  it('counts equal edits once, and throws for overlaps', async () => {
    expect(await editText('f(a);', (find) => [1, 2].map(() => insertAfter(find('a'), 'b')))).toBe(
      'f(a, b);',
    );
    await expect(
      editText('f(a);', (find) => [replace(find('a'), 'b'), replace(find('f(a)'), 'c')]),
    ).rejects.toThrow('overlap at /a.ts:1');
  });
});

describe('imports', () => {
  const useStore = (find: Find, path?: string) => [
    replace(find('HERE', path), imported('Store', '/libs/cart/src/lib/store.ts')),
  ];
  const store = { '/libs/cart/src/lib/store.ts': 'export const Store = 1;\n' };

  it('takes a free name, joins a sorted import and drops what became unused', async () => {
    expect(
      await editText(
        "import { a, idle, z } from 'p';\nimport { old } from 'q';\n\nf(a, z, (on) => old);\n",
        (find) => [replace(find('(on) => old'), `(on) => ${imported('on', 'p')}`)],
      ),
    ).toBe("import { a, idle, on as on2, z } from 'p';\n\nf(a, z, (on) => on2);\n");
  });

  it('takes the name of an import that goes, or else one that tells the source', async () => {
    const read = await edit(
      {
        '/a.ts': "import { on } from 'p';\nconst state = on(1);",
        '/user.reducer.ts': 'export const state = 1;',
      },
      (find) => [
        replace(find('on(1)'), `${imported('on', 'q')}(${imported('state', '/user.reducer.ts')})`),
      ],
    );
    expect(read()).toMatch(
      /^import { on } from 'q';\nimport { state as userState } from '.\/user.reducer';\s+const state = on\(userState\);$/,
    );
  });

  it('reuses an import that goes through a barrel, and makes a type import a value', async () => {
    const read = await edit(
      {
        ...store,
        '/all.ts': "export * from './libs/cart/src/lib/store';",
        '/a.ts': "import type { Store as S, T } from './all';\nf(HERE);",
      },
      useStore,
    );
    expect(read()).toBe("import { Store as S, type T } from './all';\nf(S);");
  });

  it.each([
    ["export * from './lib/other';\n", '', '*'],
    ["export * from './lib/other';\n", 'export const shared = 2;', '{ Store }'],
    ["export { shared } from './lib/other';\n", '', '{ Store }'],
  ])(
    "goes through another library's barrel %j, and adds the export",
    async (barrel, more, clause) => {
      const read = await edit(
        {
          ...store,
          '/tsconfig.base.json':
            '{ "compilerOptions": { "paths": { "@shop/cart": ["./libs/cart/src/index.ts"] } } }',
          '/libs/cart/project.json': '{}',
          '/libs/cart/src/index.ts': barrel,
          '/libs/cart/src/lib/other.ts': 'export const shared = 1;',
          '/libs/cart/src/lib/store.ts': `export class Store {}\n${more}`,
          '/libs/cart/src/lib/b.ts': 'f(HERE);',
          '/a.ts': 'f(HERE);',
        },
        (find) => [...useStore(find), ...useStore(find, '/libs/cart/src/lib/b.ts')],
      );
      expect(read()).toBe("import { Store } from '@shop/cart';\n\nf(Store);");
      expect(read('/libs/cart/src/lib/b.ts')).toContain("from './store'");
      expect(read('/libs/cart/src/index.ts')).toBe(
        `${barrel}export ${clause} from './lib/store';\n`,
      );
    },
  );

  it.each([
    ['@libs/other', '@libs/cart/src/lib/store'],
    ['../libs/other', '../libs/cart/src/lib/store'],
  ])('does as the file does with %s', async (habit, specifier) => {
    const read = await edit(
      {
        ...store,
        '/tsconfig.json': '{ "compilerOptions": { "paths": { "@libs/*": ["./libs/*"] } } }',
        '/libs/other.ts': '',
        '/app/a.ts': `import { o } from '${habit}';\nf(HERE, o);`,
      },
      (find) => useStore(find, '/app/a.ts'),
    );
    expect(read('/app/a.ts')).toContain(`import { Store } from '${specifier}';`);
  });

  it('moves code to a new file, in the style of its neighbour', async () => {
    const read = await edit(
      {
        '/a.ts':
          'import * as all from "./b"\r\nconst own = [\r\n    1,\r\n]\r\nf({ own, b: (own) => all.b(own, "x") })\r\n',
        '/b.ts': '',
      },
      (find) => {
        const { text, edits } = portable(find('{ own, b: (own) => all.b(own, "x") }'));
        return [...edits, createFile('/new.ts', `export const moved = g(\n'y',\n${text},\n);\n`)];
      },
    );
    expect(read()).toContain('export const own');
    expect(read('/new.ts').split('\r\n')).toEqual([
      'import { own } from "./a"',
      'import * as all from "./b"',
      '',
      'export const moved = g(',
      '    "y",',
      '    { own, b: (own) => all.b(own, "x") },',
      ')',
      '',
    ]);
  });
});

it('wraps a long import', async () => {
  const names = Array.from({ length: 30 }, (_, i) => imported(`action${i}`, 'p'));
  const read = await edit({}, () => [createFile('/a.ts', `f([${names.join(', ')}]);\n`)]);
  expect(read()).toMatch(/^import \{\n {2}action0,\n[^]*\nf\(\[\n {2}action0,\n[^]*,\n\]\);\n$/);
});

it('wraps new code without moving the old lines around it', async () => {
  const long = `[${'element, '.repeat(12)}last]`;
  const lines = (await editText('f(a, {\n  b,\n});\n', (find) => [replace(find('a'), long)])).split(
    '\n',
  );

  expect(lines[0]).toBe('f([');
  expect(lines.slice(-4)).toEqual(['], {', '  b,', '});', '']);
});

it('wraps an old list with no trailing comma, in a file that has none', async () => {
  const name = 'long'.repeat(24);
  const text = await editText('g([\n  x\n]);\nf(a, b);\n', (find) => [replace(find('a'), name)]);

  expect(text).toBe(`g([\n  x\n]);\nf(\n  ${name},\n  b\n);\n`);
});

it("edits a template, with the file's line ends", async () => {
  const read = await edit({ '/a.html': '<a>\r\n</a>' }, () => [
    replaceRange('/a.html', 3, 3, "\n'b'"),
  ]);
  expect(read('/a.html')).toBe("<a>\r\n'b'\r\n</a>");
});
