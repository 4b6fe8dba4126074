// Checks what the package adds to a production build: bundled by esbuild and gzipped, peers external.
import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import linkerPlugin from '@angular/compiler-cli/linker/babel';
import { transformFileAsync } from '@babel/core';
import { build } from 'esbuild';

const CORE = 'provideStoreEventsBridge, bridgeActions, bridgeEvents';

const BUDGETS = [
  ['core', `export { ${CORE} } from './index.mjs';`, 3000],
  ['signals entry point', "export * from './signals.mjs';", 2000],
  ['whole runtime', "export * from './index.mjs'; export * from './signals.mjs';", 14_000],
];

/** The only sentences that production has. */
const PRODUCTION_TEXT = [
  'a link failed on',
  'no slice',
  'failed on',
  'failed.',
  'the key is taken',
  'there is no parity check',
  'the parity check',
  'stopped an endless cycle',
];

/** Turns partial declarations into the code that an app gets, as the Angular CLI does. */
const linker = {
  name: 'linker',
  setup: (builder) =>
    builder.onLoad({ filter: /signals\.mjs$/ }, async ({ path }) => {
      const options = { plugins: [linkerPlugin], configFile: false };
      return { contents: (await transformFileAsync(path, options)).code };
    }),
};

async function bundle(contents) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: 'dist/fesm2022' },
    plugins: [linker],
    bundle: true,
    packages: 'external',
    format: 'esm',
    charset: 'utf8',
    minify: true,
    define: { ngDevMode: 'false', ngJitMode: 'false' },
    write: false,
  });
  return outputFiles[0].text;
}

for (const [name, source, budget] of BUDGETS) {
  const text = await bundle(source);
  const size = gzipSync(text, { level: 9 }).length;
  console.log(`${name}: ${size} bytes (budget ${budget})`);

  const strings = text.match(/"[^"]*"|`[^`]*`/g);
  const devText = strings.filter(
    (string) =>
      /[a-z]{2,} [a-z]{2,}/i.test(string) &&
      !PRODUCTION_TEXT.some((known) => string.includes(known)),
  );
  assert.deepEqual(devText, [], 'Dev-only text is left in the bundle.');
  assert.ok(size <= budget, `The ${name} is over its budget.`);
}
