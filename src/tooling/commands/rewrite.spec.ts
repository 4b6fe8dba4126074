import { HostTree } from '@angular-devkit/schematics';
import { generate, INSTALLED, type Sources } from '../../test-support/generated-app';
import { play, reducerApp, typeErrorsOfAll, withImports } from '../../test-support/reducer-app';
import { feature } from './feature';
import { toFileSystem } from '../program/tree-file-system';
import { findNgrxMajor } from './ngrx-major';
import { rewrite, type RewriteOptions } from './rewrite';

const counter = (creator: string) =>
  withImports(`export const reducer = createReducer(0, on(${creator}, (count) => count + 1));`);
const app = reducerApp(
  `import { reducer as adds } from './adds/count.reducer';
  import { reducer as clears } from './clears/count.reducer';
  export const reducer = { adds, clears };`,
  {
    files: {
      ...INSTALLED,
      'src/adds/count.reducer.ts': counter('added').replace('./', '../'),
      'src/clears/count.reducer.ts': counter('cleared').replace('./', '../'),
    },
  },
);

describe('rewrite', () => {
  let switched: Sources;
  const run = (options: RewriteOptions, files = switched) => generate(files, rewrite(options));

  beforeAll(async () => {
    ({ files: switched } = await generate(app, feature({ slice: 'cart', stage: 'switched' })));
  });

  it('takes a slice, and counts what it did', async () => {
    expect((await run({ target: 'cart' })).log).toBe('Rewritten: 2 cases.');
  });

  it('does only the part that is asked for', async () => {
    expect(await run({ target: 'cart', part: 'effects' })).toEqual({
      files: switched,
      log: 'Nothing was rewritten.',
    });
  });

  it.each(['src/adds/count.reducer.ts', './src/adds/count.reducer.ts', 'adds\\count.reducer.ts'])(
    'takes only what is in %s, and the rest on a second run',
    async (target) => {
      const first = await run({ target });
      const second = await run({ target: 'cart' }, first.files);

      expect([first.log, second.log]).toEqual(['Rewritten: 1 case.', 'Rewritten: 1 case.']);
      expect(first.files['src/clears/count.reducer.ts']).toContain('on(cleared');
      expect(second.files['src/cart.store.ts']).not.toContain('withClassicReducer');
      expect(play(first.files)).toEqual(play(app));
      expect(play(second.files)).toEqual(play(app));
    },
  );

  it('adds to the cases of an earlier run in a way that compiles', async () => {
    const inline = reducerApp(
      `import { reducer as adds } from './adds/count.reducer';
      export const reducer = { adds, clears: createReducer(0, on(cleared, (count) => count + 1)) };`,
      { files: { 'src/adds/count.reducer.ts': app['src/adds/count.reducer.ts'] } },
    );
    const results = new Map<string, Sources>();
    for (const [name, start] of Object.entries({ app, inline })) {
      const { files } = await generate(
        start,
        feature({ slice: 'cart', stage: 'switched' }),
        rewrite({ target: 'adds/count.reducer.ts' }),
        rewrite({ target: 'cart' }),
      );
      expect(play(files)).toEqual(play(start));
      results.set(name, files);
    }

    expect(typeErrorsOfAll(results)).toEqual([]);
  });

  it('says what a classic slice needs first', async () => {
    const { files, log } = await run({ target: 'cart', part: 'reducer' }, app);

    expect(files).toEqual(app);
    expect(log).toMatch(
      /Run: ng generate ngrx-store-events-bridge:feature cart --stage shadow\n +src\/config\.ts:6/,
    );
  });

  it.each([
    [{ target: 'basket' }, 'There is no slice "basket". The slices are: cart.'],
    [{ target: 'src/basket.ts' }, 'There is no source file src/basket.ts.'],
    [
      { target: 'count.reducer.ts' },
      'Choose one: src/adds/count.reducer.ts, src/clears/count.reducer.ts.',
    ],
    [
      { target: 'cart.reducer.ts', app: 'admin' },
      'The app in "admin" does not load cart.reducer.ts.',
    ],
  ])('refuses %j', async (options, message) => {
    await expect(run(options)).rejects.toThrow(message);
  });
});

describe("the workspace's NgRx major", () => {
  const manifest = (name: string, range: string) =>
    JSON.stringify({ dependencies: { [name]: range } });

  it.each<[string, Sources, number]>([
    ['a range', { 'package.json': manifest('@ngrx/signals', '~20.1.0') }, 20],
    ["Angular's range", { 'package.json': manifest('@angular/core', '^22.0.0') }, 22],
    [
      'the installed package, ahead of its range',
      {
        'package.json': manifest('@ngrx/signals', '>=20'),
        'node_modules/@ngrx/signals/package.json': '{ "version": "22.0.1" }',
      },
      22,
    ],
    [
      'a catalog',
      {
        'package.json': manifest('@ngrx/store', 'catalog:'),
        'pnpm-workspace.yaml': "catalog:\n  '@ngrx/store': ^20.0.0\n",
      },
      20,
    ],
  ])('is read from %s', (_, files, major) => {
    const tree = new HostTree();
    Object.entries(files).forEach(([path, text]) => tree.create(path, text));

    expect(findNgrxMajor({ fileSystem: toFileSystem(tree), root: '/' })).toBe(major);
  });
});
