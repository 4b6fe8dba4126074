// Checks what the package adds to a production build: minified and gzipped, peers external.
import assert from 'node:assert/strict';
import { resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import { transform } from 'esbuild';
import { rollup } from 'rollup';

const BUDGETS = [
  ['core', '{ provideStoreEventsBridge, bridgeActions, bridgeEvents }', 2000],
  ['whole runtime', '*', 6000],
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
];

/** Rollup merges the imports of the peers, as an app's bundler does. */
async function bundle(exported) {
  const production = { define: { ngDevMode: 'false' }, minifySyntax: true };
  const plugin = {
    resolveId: (id) => (id === 'entry' ? id : null),
    load: (id) =>
      id === 'entry' ? `export ${exported} from '${resolve('dist/fesm2022/index.mjs')}';` : null,
    transform: async (code) => (await transform(code, production)).code,
  };
  const build = await rollup({
    input: 'entry',
    external: /^(@|rxjs)/,
    plugins: [plugin],
    treeshake: { moduleSideEffects: 'no-external' },
  });
  const { output } = await build.generate({});
  return (await transform(output[0].code, { minify: true, format: 'esm', charset: 'utf8' })).code;
}

for (const [name, exported, budget] of BUDGETS) {
  const text = await bundle(exported);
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
