// The packed package in two real workspaces: Nx with pnpm's catalogs, and the Angular CLI with Yarn's workspaces.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { before, describe, it } from 'node:test';
import { stripVTControlCharacters } from 'node:util';
import { root } from '../run.mjs';
import { createFolder, install, tarball } from './consumer.mjs';

const BRIDGE = 'ngrx-store-events-bridge';
const { devDependencies: ranges } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const pick = (...names) => Object.fromEntries(names.map((name) => [name, ranges[name]]));
const SHARED = pick('@angular/core', 'prettier', 'rxjs', 'tslib', 'typescript');

const tools = createFolder('package-managers');
install(tools, ['pnpm@10', '@yarnpkg/cli-dist@4']);
const env = {
  ...process.env,
  PATH: join(tools, 'node_modules/.bin') + delimiter + process.env.PATH,
  // Under CI, both package managers would refuse to change their lock files.
  CI: 'false',
  npm_config_frozen_lockfile: 'false',
  YARN_ENABLE_IMMUTABLE_INSTALLS: 'false',
  YARN_ENABLE_TELEMETRY: 'false',
  YARN_NPM_REGISTRY_SERVER: spawnSync('npm', ['config', 'get', 'registry'])
    .stdout.toString()
    .trim(),
  NG_CLI_ANALYTICS: 'false',
  NX_DAEMON: 'false',
  NX_NO_CLOUD: 'true',
};

/** An app, and a library with its one slice. */
function createWorkspace(name, ownFiles) {
  const folder = createFolder(name);
  const files = {
    '.prettierrc': { tabWidth: 4 },
    'tsconfig.json': {
      compilerOptions: {
        strict: true,
        noEmit: true,
        skipLibCheck: true,
        target: 'es2022',
        module: 'preserve',
        paths: { '@shop/counter': ['./libs/counter/src/index.ts'] },
      },
      include: ['apps', 'libs'],
    },
    'apps/shop/src/main.ts': `import { provideState, provideStore } from "@ngrx/store";
import { counterReducer } from "@shop/counter";

export const providers = [
    provideStore(),
    provideState("counter", counterReducer),
];
`,
    'libs/counter/src/index.ts': 'export * from "./counter";\n',
    ...ownFiles,
  };
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    const text = typeof content === 'string' ? content : `${JSON.stringify(content, null, 4)}\n`;
    writeFileSync(join(folder, path), text);
  }
  cpSync(
    join(import.meta.dirname, 'fresh-app/counter.ts'),
    join(folder, 'libs/counter/src/counter.ts'),
  );

  function attempt(command, ...args) {
    const { status, stdout, stderr } = spawnSync(command, args, {
      cwd: folder,
      env,
      encoding: 'utf8',
    });
    return { status, output: stripVTControlCharacters(stdout + stderr) };
  }
  function exec(...command) {
    const { status, output } = attempt(...command);
    assert.equal(status, 0, output);
  }
  return { folder, attempt, exec, read: (path) => readFileSync(join(folder, path), 'utf8') };
}

function checkGenerators({ attempt, exec, read }, manager, runner) {
  const generate = [manager, runner, 'g', `${BRIDGE}:feature`];

  it('switches a slice of a library, and the result compiles and is formatted', () => {
    exec(...generate, 'counter', '--stage', 'switched');

    assert.match(read('apps/shop/src/main.ts'), /CounterStore \} from "@shop\/counter";/);
    exec(manager, 'tsc');
    exec(manager, 'prettier', '--check', 'apps/shop/src', 'libs/counter/src/{index,*.*}.ts');
  });

  it('prints a refusal once, with no stack trace', () => {
    const { status, output } = attempt(...generate, 'basket');

    assert.equal(status, 1);
    assert.equal(output.match(/There is no slice "basket"/g)?.length, 1, output);
    assert.doesNotMatch(output, /^\s+at /m);
  });
}

describe('Nx with pnpm', () => {
  const workspace = createWorkspace('nx', {
    'package.json': {
      name: 'shop',
      dependencies: { '@ngrx/store': 'catalog:', ...SHARED },
      devDependencies: {
        '@angular-devkit/architect': '~0.2102.0',
        '@angular-devkit/core': ranges['@angular-devkit/schematics'],
        ...pick('@angular-devkit/schematics'),
        '@nx/workspace': '^22.0.0',
        nx: '^22.0.0',
      },
    },
    'pnpm-workspace.yaml': `catalog:\n  '@ngrx/store': ${ranges['@ngrx/store']}\n`,
    // So that the bridge finds only the packages that it declares.
    '.npmrc': 'hoist=false\n',
    'nx.json': {},
    'apps/shop/project.json': { name: 'shop-app', projectType: 'application' },
    'libs/counter/project.json': { name: 'counter', projectType: 'library' },
  });
  const { folder, exec, read } = workspace;
  before(() => exec('pnpm', 'install'));

  it('nx add sets the bridge up, and resolves the catalog', () => {
    exec('pnpm', 'nx', 'add', `${BRIDGE}@file:${tarball}`);

    assert.match(read('apps/shop/src/main.ts'), /provideStoreEventsBridge\(\)/);
    assert.equal(
      JSON.parse(read('package.json')).dependencies['@ngrx/signals'],
      ranges['@ngrx/store'],
    );
    assert.ok(existsSync(join(folder, 'node_modules/@ngrx/signals')));
    assert.ok(!existsSync(join(folder, 'angular.json')));
  });

  it('pnpm gives the bridge the NgRx packages of the app', () => {
    const bridge = realpathSync(join(folder, 'node_modules', BRIDGE));

    for (const name of ['store', 'signals'])
      assert.ok(existsSync(join(bridge, '../@ngrx', name)), name);
  });

  checkGenerators(workspace, 'pnpm', 'nx');
});

describe('the Angular CLI with Yarn', () => {
  const workspace = createWorkspace('yarn', {
    'package.json': {
      name: 'shop',
      workspaces: ['modules/*'],
      dependencies: { '@ngrx/store': 'workspace:*', ...SHARED, [BRIDGE]: `file:${tarball}` },
      devDependencies: pick('@angular/cli'),
    },
    '.yarnrc.yml': 'nodeLinker: node-modules\n',
    'yarn.lock': '',
    'angular.json': {
      version: 1,
      cli: { packageManager: 'yarn' },
      projects: { shop: { projectType: 'application', root: 'apps/shop' } },
    },
  });
  const { folder, exec, read } = workspace;
  before(() => {
    cpSync(join(root, 'node_modules/@ngrx/store'), join(folder, 'modules/store'), {
      recursive: true,
    });
    exec('yarn', 'install');
  });

  it('ng add resolves the workspace range', () => {
    exec('yarn', 'ng', 'add', BRIDGE, '--skip-confirmation');

    const { version } = JSON.parse(read('modules/store/package.json'));
    assert.equal(JSON.parse(read('package.json')).dependencies['@ngrx/signals'], `^${version}`);
    assert.ok(existsSync(join(folder, 'node_modules/@ngrx/signals')));
  });

  checkGenerators(workspace, 'yarn', 'ng');
});
