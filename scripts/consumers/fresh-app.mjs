// A new user's path, on a new Angular 22 app: ng add, ng generate, test, build, render, click.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, it } from 'node:test';
import { pathToFileURL } from 'node:url';
import { stripVTControlCharacters } from 'node:util';
import { launchChromium, openPage } from '../e2e/browser.mjs';
import { expectTexts } from '../e2e/shopping-scenario.mjs';
import { root, run } from '../run.mjs';
import { createFolder, install, scratch, tarball, withNode24 } from './consumer.mjs';

const env = withNode24();
const app = join(scratch, 'app');
const ng = (...args) => run(app, 'npx', ['--no', '--', 'ng', ...args], env);
const read = (path) => readFileSync(join(app, path), 'utf8');
const edit = (path, change) => writeFileSync(join(app, path), change(read(path)));

/** These three have to match, and a registry can have one of them before the others. */
const CLI_PACKAGES = ['@angular/cli', '@angular/build', '@angular/ssr'];

function findCliVersion() {
  const [first, ...others] = CLI_PACKAGES.map((name) =>
    [JSON.parse(run(root, 'npm', ['view', `${name}@22`, 'version', '--json']))].flat(),
  );
  return first
    .filter((version) => others.every((versions) => versions.includes(version)))
    .sort((a, b) => a.localeCompare(b, 'en', { numeric: true }))
    .at(-1);
}

it('ng add installs the bridge and @ngrx/signals, and changes nothing the second time', () => {
  const cli = createFolder('cli');
  const version = findCliVersion();
  install(cli, [`@angular/cli@${version}`], env);
  run(
    scratch,
    join(cli, 'node_modules/.bin/ng'),
    ['new', 'app', '--ssr', '--defaults', '--skip-git', '--skip-install'],
    env,
  );
  edit('package.json', (text) =>
    text.replaceAll(new RegExp(`("(?:${CLI_PACKAGES.join('|')})"): ".*"`, 'g'), `$1: "${version}"`),
  );
  install(app, ['@ngrx/store@22'], env);
  cpSync(join(import.meta.dirname, 'fresh-app/counter.ts'), join(app, 'src/app/counter.ts'));
  edit(
    'src/app/app.config.ts',
    (text) =>
      `import { provideState, provideStore } from '@ngrx/store';\nimport { counterReducer } from './counter';\n` +
      text.replace(
        'providers: [',
        "providers: [provideStore(), provideState('counter', counterReducer),",
      ),
  );

  ng('add', tarball, '--skip-confirmation');
  const changed = () => [read('src/app/app.config.ts'), read('package.json')];
  const first = changed();
  ng('add', tarball, '--skip-confirmation');

  assert.deepEqual(changed(), first);
  assert.match(first[0], /provideStoreEventsBridge\(\)/);
  install(app, [], env);
  assert.match(read('node_modules/@ngrx/signals/package.json'), /"version": "22\./);
  assert.match(read('node_modules/typescript/package.json'), /"version": "6\./);
});

it('the planner and the generator run, and the result passes in Vitest', () => {
  assert.match(
    run(app, 'npx', ['--no', '--', 'ngrx-store-events-bridge', 'plan'], env),
    /1\. counter: no ties/,
  );

  ng('generate', 'ngrx-store-events-bridge:feature', 'counter', '--stage', 'switched');
  cpSync(join(import.meta.dirname, 'fresh-app'), join(app, 'src/app'), { recursive: true });

  assert.match(stripVTControlCharacters(ng('test', '--no-watch')), /Tests +1 passed/);
});

it('the production build keeps concurrent renders apart, and works in Chromium', async () => {
  edit('src/app/app.routes.server.ts', (text) =>
    text.replace('RenderMode.Prerender', 'RenderMode.Server'),
  );
  ng('build');

  const start = `const { reqHandler } = await import('./dist/app/server/server.mjs');
    const server = reqHandler.listen(0, '127.0.0.1', () => console.log(String(server.address().port)));`;
  writeFileSync(join(app, 'start.mjs'), start);
  const server = spawn('node', ['start.mjs'], {
    cwd: app,
    env: { ...process.env, ...env, NG_ALLOWED_HOSTS: '127.0.0.1' },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  after(() => server.kill());
  const url = `http://127.0.0.1:${String(await once(server.stdout, 'data')).trim()}`;

  const amounts = [1, 10, 100, 1000, 10_000];
  const pages = await Promise.all(
    amounts.map(async (amount) => (await fetch(`${url}/?amount=${amount}`)).text()),
  );
  assert.deepEqual(
    pages.map((html) => /\d+ = \d+(?=\s*<\/button>)/.exec(html)?.[0]),
    amounts.map((amount) => `${2 * amount} = ${2 * amount}`),
  );

  const browser = await launchChromium();
  after(() => browser.close());
  const { page, problems } = await openPage(browser, url);
  await page.waitForLoadState('networkidle');
  await page.getByRole('button').click();
  await expectTexts(page.getByRole('button'), ['1 = 1']);
  assert.deepEqual(problems, []);
});

it('the committed state installs from a git URL, and builds', () => {
  install(app, [`ngrx-store-events-bridge@git+${pathToFileURL(root)}`], env);

  assert.match(read('package.json'), /git\+file:/);
  assert.match(ng('build'), /generation complete/);
});
