// Runs `migrate` on a generated workspace and on one of ten times its size, each against `tsc`.
import assert from 'node:assert/strict';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { installBuild, root } from '../run.mjs';
import { generate, measure } from './measure.mjs';
import { writeWorkspace } from './planner-workspace.mjs';

const small = Number(process.argv[2] ?? 10);
// Inside the checkout, so that the workspace finds its node_modules.
const folder = join(root, 'tmp/migrate-bench');
const compilerOptions = {
  strict: true,
  skipLibCheck: true,
  target: 'es2022',
  module: 'preserve',
  experimentalDecorators: true,
  types: [],
};

const [first, second] = [small, small * 10].map((slices) => {
  rmSync(folder, { recursive: true, force: true });
  writeWorkspace(folder, slices);
  writeFileSync(
    join(folder, 'tsconfig.json'),
    JSON.stringify({ compilerOptions, include: ['src'] }),
  );
  installBuild(folder);

  const tsc = measure(folder, 'node_modules/typescript/bin/tsc', '--noEmit');
  const migrated = generate(folder, 'migrate', '--dry-run');
  assert.match(migrated.output, /Deleted: .*\b1 Store/);
  assert.doesNotMatch(migrated.output, /compiler could not check|What keeps the Store/);

  console.log(
    `${slices} slices, ${slices * 10} files: ${migrated.seconds.toFixed(1)} s and ${migrated.megabytes} MB, ` +
      `${(migrated.seconds / tsc.seconds).toFixed(1)}× the time of tsc and ${(migrated.megabytes / tsc.megabytes).toFixed(1)}× its memory`,
  );
  return migrated;
});
console.log(`Ten times the size takes ${(second.seconds / first.seconds).toFixed(1)}× the time.`);
