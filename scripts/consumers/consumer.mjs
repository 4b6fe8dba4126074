import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { after } from 'node:test';
import { root, run } from '../run.mjs';

/** Outside the checkout, so that nothing resolves to the checkout's node_modules. */
export const scratch = mkdtempSync(join(tmpdir(), 'bridge-consumers-'));
after(() => rmSync(scratch, { recursive: true, force: true }));

export const tarball = join(
  scratch,
  run(root, 'npm', ['pack', '--silent', '--pack-destination', scratch]).trim(),
);

export function createFolder(name) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{}');
  return folder;
}

/** Also fails on a warning about the peers of the bridge or of NgRx. */
export function install(folder, packages, env) {
  const { status, stderr } = spawnSync('npm', ['install', '--loglevel=warn', ...packages], {
    cwd: folder,
    env: { ...process.env, ...env },
    encoding: 'utf8',
  });
  assert.equal(status, 0, stderr);
  assert.doesNotMatch(stderr, /peer.* from (ngrx-store-events-bridge|@ngrx)/);
}

/** Angular 22 needs a later Node than the checkout does. */
export function withNode24() {
  const folder = createFolder('node');
  install(folder, ['node@24']);
  return { PATH: join(folder, 'node_modules/node/bin') + delimiter + process.env.PATH };
}
