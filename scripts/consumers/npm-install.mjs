// Plain npm, in apps whose lock files are some patches behind. There npm resolves even an optional
// peer to its newest major, and fails if that needs a later Angular.
import assert from 'node:assert/strict';
import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { it } from 'node:test';
import { run } from '../run.mjs';
import { createFolder, install, tarball } from './consumer.mjs';

const ANGULAR = { 20: '20.3.1', 21: '21.1.2' };

function createApp(major, ngrxPackage, angularPackages) {
  const folder = createFolder(`${ngrxPackage}-${major}`);
  const exact = angularPackages.map((name) => `@angular/${name}@${ANGULAR[major]}`);
  install(folder, ['--save-exact', ...exact, `@ngrx/${ngrxPackage}@${major}`, 'rxjs@7']);

  const manifest = join(folder, 'package.json');
  writeFileSync(manifest, readFileSync(manifest, 'utf8').replaceAll(/: "(?=\d)/g, ': "^'));
  install(folder, []);
  return folder;
}

for (const major of Object.keys(ANGULAR)) {
  it(`installs beside the Store on Angular ${major}`, () => {
    const folder = createApp(major, 'store', ['core', 'common']);

    install(folder, [tarball]);

    assert.ok(existsSync(join(folder, 'node_modules/ngrx-store-events-bridge')));
  });

  it(`installs with no Store on Angular ${major}, and keeps concurrent renders apart`, () => {
    const server = ['core', 'common', 'compiler', 'platform-browser', 'platform-server'];
    const folder = createApp(major, 'signals', server);

    install(folder, [tarball]);
    cpSync(join(import.meta.dirname, 'render-with-no-store.mjs'), join(folder, 'render.mjs'));

    assert.ok(!existsSync(join(folder, 'node_modules/@ngrx/store')));
    const loadMocks = `await import('@angular/compiler'); await import('ngrx-store-events-bridge/testing/signals');`;
    run(folder, process.execPath, ['--input-type=module', '--eval', loadMocks]);
    assert.deepEqual(JSON.parse(run(folder, process.execPath, ['render.mjs'])), [
      '0,1,2',
      '0,10,20',
      '0,100,200',
    ]);
  });
}
