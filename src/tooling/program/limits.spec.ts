/** @jest-environment node */
import { rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { normalize, virtualFs } from '@angular-devkit/core';
import { NodeJsSyncHost } from '@angular-devkit/core/node';
import { HostTree } from '@angular-devkit/schematics';
import { planWithPanel } from '../../test-support/panel-app';
import { code, inFolder } from '../../test-support/workspace';
import { toFileSystem } from './tree-file-system';
import { toUnresolved } from '../report/describe-reason';
import { disk, type FileSystem } from './file-system';
import { loadProject } from './load-project';

const lines = (length: number, line: (n: number) => string) =>
  Array.from({ length }, (_, i) => line(i + 1)).join('\n');

describe('a file past a limit', () => {
  it.each([
    ['deep nesting', `const a = ${'['.repeat(20_000)}${']'.repeat(20_000)};`, /400 levels/],
    ['5,000 terms', `const a = 1${' + 1'.repeat(5000)};`, /400 levels/],
    ['much data', `const a = [${'1, '.repeat(150_000)}];`, /400,000 characters/],
    ['no text', Buffer.from([0x47, 0x40, 0, 0xff, 0x10]), /no text/],
  ])('is skipped and named for %s', (_, text, reason) => {
    const { lamp, unresolved } = planWithPanel('', { 'odd.ts': text });

    expect(unresolved).toMatchObject([{ file: 'odd.ts', reason: expect.stringMatching(reason) }]);
    expect(lamp).toMatchObject({ actions: { length: 3 }, unresolved: [] });
  });

  it('shows on the slices if it may use NgRx', () => {
    const { lamp } = planWithPanel(`// ${'-'.repeat(1_000_000)}`);

    expect(lamp.needsMirror).toBe(true);
    expect(lamp.unresolved).toMatchObject([
      { file: 'panel/panel.ts', reason: expect.stringMatching(/1,000,000 characters/) },
    ]);
  });

  it('ends a long chain of barrels', () => {
    const barrels = Array.from({ length: 201 }, (_, n) => [
      `b${n + 1}.ts`,
      `export * from './b${n}';`,
    ]);
    const { unresolved } = planWithPanel('', { 'b0.ts': '', ...Object.fromEntries(barrels) });

    expect(unresolved).toMatchObject([{ file: 'b201.ts' }]);
  });
});

it.each([
  [
    'a list',
    `const a0 = [lit]; ${lines(45, (n) => `const a${n} = [a${n - 1}, a${n - 1}];`)} inject(Actions).pipe(ofType(a45));`,
  ],
  [
    'a text',
    `const a0 = 'a'; ${lines(45, (n) => `const a${n} = a${n - 1} + a${n - 1};`)} inject(Actions).pipe(ofType(a45));`,
  ],
  [
    'the calls',
    `const f0 = () => true; ${lines(11, (n) => `const f${n} = (a) => [${`f${n - 1}(a), `.repeat(9)}];`)} inject(Actions).pipe(filter(f11));`,
  ],
])('leaves code unresolved in which each line multiplies %s', (_, panel) => {
  expect(planWithPanel(panel).lamp.unresolved[0]).toMatchObject({ file: 'panel/panel.ts' });
});

describe('the files of a project', () => {
  const load = (root: string, fileSystem: FileSystem = disk) => {
    const project = loadProject({ fileSystem, root });
    const { files, specs, problems } = project;
    const relative = (path: string) => path.slice(root.length + 1);
    return {
      files: files.map(({ fileName }) => relative(fileName)),
      specs: specs.map(({ fileName }) => relative(fileName)),
      problems: problems.map((problem) => toUnresolved(project, problem)),
    };
  };

  it('leave out tests and their helpers, unless product code imports them', () => {
    const tests = [
      'a-spec.ts',
      'a-testing.ts',
      'a.mock.ts',
      'a.test.ts',
      'a_test.ts',
      'mocks/a.ts',
      'test-utils/a.ts',
    ];
    const files = {
      ...Object.fromEntries(tests.map((path) => [path, ''])),
      'harness.ts': `import { provideMockStore } from '@ngrx/store/testing';`,
      'speed_test.ts': '',
      'main.ts': `import './speed_test';`,
    };

    expect(inFolder(files, load)).toEqual({
      files: ['speed_test.ts', 'main.ts'],
      specs: ['harness.ts', ...tests],
      problems: [],
    });
  });

  it('leave out a test helper that only a barrel exports', () => {
    const usesTestLibrary = `import { TestBed } from '@angular/core/testing';`;
    const files = {
      'public-api.ts': `export * from './testing/module'; export * from './testing/quiz'; export * from './offline';`,
      'testing/module.ts': usesTestLibrary,
      'testing/quiz.ts': '',
      'offline.ts': usesTestLibrary,
    };

    expect(inFolder(files, load)).toEqual({
      files: ['testing/quiz.ts', 'offline.ts', 'public-api.ts'],
      specs: ['testing/module.ts'],
      problems: [],
    });
  });

  it('are read once in spite of a loop of links', () =>
    inFolder({ 'src/main.ts': code(`createAction('a');`) }, (root) => {
      symlinkSync('..', join(root, 'src/up'), 'dir');
      // As a schematic's tree does.
      const following: FileSystem = {
        ...disk,
        list(folder) {
          const { files, folders } = disk.list(folder);
          return files.includes('up')
            ? { files: ['main.ts'], folders: ['up'] }
            : { files, folders };
        },
      };

      expect(load(root)).toMatchObject({ files: ['src/main.ts'], problems: [] });
      expect(load(root, following)).toMatchObject({
        files: ['src/main.ts'],
        problems: [{ file: 'src/up', reason: expect.stringMatching(/link to a folder above/) }],
      });
    }));

  it('are read once in spite of a loop in a tree that has been edited', () =>
    inFolder({ 'src/main.ts': '' }, (root) => {
      symlinkSync('..', join(root, 'src/up'), 'dir');
      const tree = new HostTree(new virtualFs.ScopedHost(new NodeJsSyncHost(), normalize(root)));
      const previous = loadProject({ fileSystem: toFileSystem(tree), root: '/' });
      tree.create('/new.ts', '');
      tree.create('/src/new.ts', '');

      expect(
        previous
          .update(toFileSystem(tree), new Set(['/new.ts', '/src/new.ts']))
          .files.map(({ fileName }) => fileName),
      ).toEqual(['/new.ts', '/src/main.ts', '/src/new.ts']);
    }));

  it('are not read again if they are known to be the same', () =>
    inFolder({ 'a.ts': 'old', 'b.ts': 'old' }, (root) => {
      const previous = loadProject({ fileSystem: disk, root });
      const fileSystem = { ...disk, read: () => Buffer.from('changed') };
      const { files } = previous.update(fileSystem, new Set([`${root}/b.ts`]));

      expect(files.map(({ text }) => text)).toEqual(['old', 'changed']);
    }));

  it('are parsed again only if they, or what they import, have changed', () =>
    inFolder({ 'a.ts': `import './b';`, 'b.ts': '', 'c.ts': '' }, (root) => {
      const previous = loadProject({ fileSystem: disk, root });
      rmSync(join(root, 'b.ts'));
      const next = previous.update(disk, new Set([`${root}/b.ts`]));

      expect(next.sourceFile(`${root}/c.ts`)).toBe(previous.sourceFile(`${root}/c.ts`));
      expect(next.imports.get(`${root}/a.ts`)).toEqual([]);
    }));
});
