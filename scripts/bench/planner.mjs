// Runs `plan` on generated workspaces of growing size, and a whole `rewrite` against it.
// Times are processor times of the whole command, which other load changes little.
import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { installBuild, root } from '../run.mjs';
import { generate, measure } from './measure.mjs';
import { writeWorkspace } from './planner-workspace.mjs';

const ROUNDS = 3;
const sizes = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [125, 250, 500];

// Inside the checkout, so that the workspace finds its node_modules.
const folder = join(root, 'tmp/planner-bench');
const plan = () => measure(folder, 'dist/tooling/cli.cjs', 'plan');
const median = (runs) => runs.sort((a, b) => a.seconds - b.seconds)[Math.floor(runs.length / 2)];

let previous;
for (const features of sizes) {
  rmSync(folder, { recursive: true, force: true });
  writeWorkspace(folder, features);
  installBuild(folder);
  generate(folder, 'feature', 'f1', '--stage', 'switched');

  const rounds = Array.from({ length: ROUNDS }, () => [
    plan(),
    generate(folder, 'rewrite', 'f1', '--dry-run'),
  ]);
  const [planned, rewritten] = [0, 1].map((command) =>
    median(rounds.map((round) => round[command])),
  );
  assert.match(planned.output, new RegExp(`^${features} slices.* Resolved ([\\d,]+) of \\1 `));
  assert.match(rewritten.output, /Rewritten: 20 cases.* 10 effects.* 200 dispatches/);

  const growth = previous ? `, ${(planned.seconds / previous).toFixed(2)}× the size before` : '';
  const ratio = rewritten.seconds / planned.seconds;
  console.log(
    `${features * 10} files: plan ${planned.seconds.toFixed(1)} s, ${planned.megabytes} MB${growth}; ` +
      `rewrite ${rewritten.seconds.toFixed(1)} s, ${ratio.toFixed(2)}× the plan`,
  );
  previous = planned.seconds;
}
