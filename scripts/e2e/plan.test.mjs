import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, it } from 'node:test';
import { writeWorkspace } from '../bench/planner-workspace.mjs';
import { root } from '../run.mjs';
import { launchChromium, openPage, serve } from './browser.mjs';

const SLICES = 38;
const ODD_KEY = '<img src=x></text></svg><b>"';
const folder = join(root, 'tmp/planned');
const viewport = { width: 1280, height: 720 };

const plan = (...args) =>
  spawnSync(process.execPath, [join(root, 'dist/tooling/cli.cjs'), 'plan', ...args], {
    cwd: folder,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });

const browser = await launchChromium();
after(() => browser.close());

let url;
before(async () => {
  rmSync(folder, { recursive: true, force: true });
  writeWorkspace(folder, SLICES - 1);
  writeFileSync(
    join(folder, 'src/odd.ts'),
    `import { createReducer, on, provideState } from '@ngrx/store'; import { a0 } from './f1/actions';
    provideState('${ODD_KEY}', createReducer(0, on(a0, (s) => s)));`,
  );
  assert.equal(plan('--html', 'report/index.html').status, 0);
  url = await serve(join(folder, 'report'));
});

it('the page opens with the progress and the next command', async () => {
  const { page, problems } = await openPage(browser, url, { viewport });
  const { order, slices } = JSON.parse(plan('--json').stdout);

  assert.ok(await page.getByText(`0 of ${SLICES} moved`).isVisible());
  const command = page.locator('.next pre');
  assert.equal(await command.textContent(), slices.find(({ key }) => key === order[0].key).next);
  const { y, height } = await command.boundingBox();
  assert.ok(y + height < viewport.height / 2);
  assert.equal(await page.locator('svg:visible').count(), 0);
  assert.deepEqual(problems, []);
});

it("a slice's graph shows its neighbours as text, and leads to them", async () => {
  const { page, problems } = await openPage(browser, url, { viewport });
  const slice = (key) =>
    page.locator('.slice', { has: page.locator(`summary > b:text-is("${key}")`) });

  await slice('f1').locator('> summary').click();
  const labels = await slice('f1').locator('svg text').allTextContents();
  assert.deepEqual(labels.sort(), [`${ODD_KEY.slice(0, 25)}…`, 'f0', 'f1', 'f2', 'f3']);

  await slice('f1').locator('svg a', { hasText: 'f2' }).click();
  await slice('f2').locator('svg').waitFor();
  assert.equal(await page.locator('img').count(), 0);
  assert.deepEqual(problems, []);
});

it('the page names the app, lists what keeps the Store, and marks outside readers', async () => {
  const { page } = await openPage(browser, url, { viewport });
  const slice = page.locator('.slice', { has: page.locator('summary > b:text-is("f1")') });
  const marked = await slice
    .locator('tr', { has: page.locator('mark') })
    .locator('.place')
    .allTextContents();

  assert.equal(await page.title(), 'Migration plan for generated');
  assert.match(await page.locator('.causes summary').first().textContent(), /Run: .*:migrate/);
  assert.deepEqual(marked, ['selectors.ts:7 src/f2/', 'selectors.ts:7 src/f3/']);
});

it('the page fits a phone', async () => {
  const { page } = await openPage(browser, url, { viewport: { width: 375, height: 667 } });
  await page.locator('details').evaluateAll((all) => all.forEach((one) => (one.open = true)));

  assert.equal(await page.locator('html').evaluate((html) => html.scrollWidth), 375);
});

it('--check exits with 1 once there is a fault', () => {
  assert.equal(plan('--check').status, 0);

  writeFileSync(
    join(folder, 'src/link.ts'),
    `import { bridgeActions } from 'ngrx-store-events-bridge'; import { a0 } from './f1/actions';
    export const linked = bridgeActions(a0);`,
  );
  const { status, stdout } = plan('--check');

  assert.equal(status, 1);
  assert.match(stdout, /src\/link\.ts:2 {2}unregistered-link/);
});
