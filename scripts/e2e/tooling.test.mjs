import assert from 'node:assert/strict';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, it } from 'node:test';
import { ng, root, run } from '../run.mjs';
import { launchChromium, openPage, serve } from './browser.mjs';
import { copyDemo } from './copy-demo.mjs';
import { shop } from './shopping-scenario.mjs';

const browser = await launchChromium();
after(() => browser.close());

// Inside the checkout, so that the copy finds its node_modules.
const copy = join(root, 'tmp/generated-demo');
const cart = join(copy, 'src/app/cart');
const generate = (...args) =>
  ng(copy, 'generate', 'ngrx-store-events-bridge:feature', 'cart', ...args);
const plan = (...args) =>
  run(copy, process.execPath, [join(root, 'dist/tooling/cli.cjs'), 'plan', ...args]);

/** The demo with only its classic cart. */
function copyClassicDemo() {
  copyDemo(copy);
  for (const stage of ['shadow', 'switched', 'done'])
    rmSync(join(cart, stage), { recursive: true });

  const stages = join(cart, 'cart-stages.ts');
  writeFileSync(
    stages,
    readFileSync(stages, 'utf8').replace(/\.\/(shadow|switched|done)\//g, './classic/'),
  );
  writeFileSync(join(copy, 'package.json'), '{}');
}

it('ng generate writes nothing on a dry run', () => {
  copyClassicDemo();

  assert.match(generate('--dry-run'), /CREATE .*cart\.store\.ts/);
  assert.equal(existsSync(join(cart, 'classic/cart.store.ts')), false);
});

for (const [stage, status, panel] of [
  ['shadow', 'shadowed', 'shadow'],
  ['switched', 'moved', 'classic'],
]) {
  it(`the generated ${stage} stage builds and passes the shopping scenario`, async () => {
    generate('--stage', stage);
    assert.equal(
      JSON.parse(plan('--json')).slices.find(({ key }) => key === 'cart').status,
      status,
    );

    // The parity check and the mirror's checks are active in a development build.
    ng(copy, 'build', '--configuration', 'development');
    const url = await serve(join(copy, 'dist/development/browser'));
    const { page, problems } = await openPage(browser, `${url}/?cart=${panel}`);
    await shop(page);

    if (stage === 'shadow')
      assert.match(
        await page.getByTestId('parity').textContent(),
        /Checks: [1-9]\d* · Mismatches: 0/,
      );
    assert.deepEqual(problems, []);
  });
}
