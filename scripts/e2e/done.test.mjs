import assert from 'node:assert/strict';
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, it } from 'node:test';
import { ng, root, run } from '../run.mjs';
import { launchChromium, openPage, serve } from './browser.mjs';
import { copyDemo } from './copy-demo.mjs';
import { shop } from './shopping-scenario.mjs';

const SLICES = ['reviews', 'cart', 'catalog', 'auth'];

const browser = await launchChromium();
after(() => browser.close());

// Inside the checkout, so that the copy finds its node_modules.
const copy = join(root, 'tmp/done-demo');
const app = join(copy, 'src/app');
const node = (script, ...args) => run(copy, process.execPath, [join(root, script), ...args]);
const plan = () => JSON.parse(node('dist/tooling/cli.cjs', 'plan', '--json', '--check'));
const ownSlices = () => plan().slices.filter(({ library }) => !library);
const finish = (slice) =>
  ng(copy, 'generate', 'ngrx-store-events-bridge:feature', slice, '--stage', 'done');
const prettier = (mode) =>
  node('node_modules/prettier/bin/prettier.cjs', mode, '--ignore-path', 'none', 'src');

const filesWith = (pattern) =>
  readdirSync(app, { recursive: true }).filter(
    (path) => path.endsWith('.ts') && pattern.test(readFileSync(join(app, path), 'utf8')),
  );

function edit(path, ...replacements) {
  let text = readFileSync(join(app, path), 'utf8');
  for (const [pattern, replacement] of replacements) {
    assert.match(text, pattern);
    text = text.replace(pattern, replacement);
  }
  writeFileSync(join(app, path), text);
}

/** The demo with its classic cart, and with classic-demo/ in place of the features that have moved. */
before(() => {
  copyDemo(copy);
  const moved = ['cart/shadow', 'cart/switched', 'cart/done', 'catalog', 'reviews'];
  for (const path of [
    ...moved,
    'auth/auth.events.ts',
    'auth/session.events.ts',
    'notifications/failure.link.ts',
  ])
    rmSync(join(app, path), { recursive: true });
  cpSync(join(root, 'scripts/e2e/classic-demo'), app, { recursive: true });

  edit('cart/cart-stages.ts', [/\.\/(shadow|switched|done)\//g, './classic/']);
  edit('auth/auth.effects.ts', [/review\.events/, 'review.actions']);
  edit(
    'app.config.ts',
    [/^import \{ (authEvents|failureLink) \}.*\n/gm, ''],
    [
      /import \{ CatalogStore \}.*/,
      `import { CatalogEffects } from './catalog/catalog.effects';
       import { catalogReducer } from './catalog/catalog.reducer';`,
    ],
    [/\[authEvents, failureLink\]/, '[]'],
    [/ +withEagerStores.*\n/g, ''],
    [/.*\bCatalog\b.*\n/g, ''],
    [/provideEffects\(/, `provideState('catalog', catalogReducer), $&CatalogEffects, `],
  );

  const { prettier: style } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  writeFileSync(join(copy, 'package.json'), JSON.stringify({ prettier: style }));
  prettier('--write');
});

/** The bridge's checks are active in a development build. */
async function buildAndShop() {
  ng(copy, 'build', '--configuration', 'development');
  const url = await serve(join(copy, 'dist/development/browser'));
  const { page, problems } = await openPage(browser, `${url}/?cart=classic`);
  await shop(page);
  assert.deepEqual(problems, []);
}

it('the copy has only classic features, and passes the shopping scenario', async () => {
  assert.deepEqual(filesWith(/signalStore\(|signals\/events/), []);
  await buildAndShop();
});

it('--stage done leaves no classic case in any slice', () => {
  SLICES.forEach(finish);

  assert.deepEqual(
    Object.fromEntries(ownSlices().map(({ key, remaining }) => [key, remaining.cases])),
    Object.fromEntries(SLICES.map((key) => [key, []])),
  );
  assert.deepEqual(filesWith(/withClassicReducer|provideState\(/), []);
});

it('the result builds and passes the shopping scenario', buildAndShop);

it('the result passes lint', () => {
  node('node_modules/eslint/bin/eslint.js', '--no-ignore', '--max-warnings', '0', 'src');
  prettier('--check');
});

it('a second run changes nothing', () => {
  assert.doesNotMatch(finish(SLICES.at(-1)), /^(CREATE|UPDATE|DELETE) /m);
});
