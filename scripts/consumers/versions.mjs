// Runs the runtime's specs and type tests against the packed package, on each supported version.
import assert from 'node:assert/strict';
import { cpSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { it } from 'node:test';
import { root, run } from '../run.mjs';
import { createFolder, install, tarball, withNode24 } from './consumer.mjs';

const TYPESCRIPT = { 20: '5.8', 21: '5.9', 22: '6.0' };
const ANGULAR = ['core', 'common', 'compiler', 'compiler-cli', 'platform-browser', 'router'];
const NGRX = [
  'store',
  'effects',
  'entity',
  'data',
  'operators',
  'router-store',
  'signals',
  'store-devtools',
];
const TOOLS = [
  'jest@30',
  'jest-environment-jsdom@30',
  'jest-preset-angular@17',
  'fast-check@4',
  'expect-type',
  'immer',
  'jasmine-marbles',
  'ngrx-store-localstorage',
  'rxjs@7',
  'zone.js',
];

/** A spec that imports a neighbour tests an internal, which the package does not export. */
const isWanted = (path) =>
  statSync(path).isDirectory()
    ? !path.endsWith('tooling')
    : /\.(spec|types)\.ts$/.test(path)
      ? !readFileSync(path, 'utf8').includes("from './")
      : path.includes('test-support');

for (const [version, typescript] of Object.entries(TYPESCRIPT)) {
  it(`the packed package passes on Angular and NgRx ${version}, with TypeScript ${typescript}`, (test) => {
    const env = version === '22' ? withNode24() : {};
    const folder = createFolder(version);
    const peers = [
      ...ANGULAR.map((name) => `@angular/${name}@${version}`),
      ...NGRX.map((name) => `@ngrx/${name}@${version}`),
    ];
    install(
      folder,
      [
        ...peers,
        `typescript@${typescript}`,
        ...TOOLS.map((tool) => (tool === 'zone.js' && version === '20' ? 'zone.js@0.15' : tool)),
        tarball,
      ],
      env,
    );

    cpSync(join(root, 'src'), join(folder, 'src'), { recursive: true, filter: isWanted });
    const compilerOptions = {
      target: 'es2022',
      module: 'preserve',
      strict: true,
      types: [],
      skipLibCheck: true,
      isolatedModules: true,
      experimentalDecorators: true,
      rootDir: '.',
    };
    const write = (name, json) => writeFileSync(join(folder, name), JSON.stringify(json));
    write('tsconfig.json', {
      compilerOptions: { ...compilerOptions, declaration: true, noEmit: true },
      include: ['src/**/*.types.ts'],
    });
    write('tsconfig.spec.json', {
      compilerOptions: { ...compilerOptions, module: 'commonjs', esModuleInterop: true },
    });
    // The preset as it comes: users need no setting for this package.
    write('jest.config.json', {
      preset: 'jest-preset-angular',
      setupFilesAfterEnv: ['<rootDir>/src/test-support/setup.ts'],
      restoreMocks: true,
    });

    run(folder, 'npx', ['--no', '--', 'tsc'], env);
    const { numPassedTests, numPendingTests } = JSON.parse(
      run(folder, 'npx', ['--no', '--', 'jest', '--json'], env),
    );

    test.diagnostic(`${numPassedTests} passed, ${numPendingTests} skipped`);
    assert.ok(numPassedTests > 100);
  });
}
