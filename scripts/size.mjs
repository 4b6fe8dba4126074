// Checks what the package adds to a production build: bundled by esbuild and gzipped, peers external.
import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';

const CORE = 'provideStoreEventsBridge, bridgeActions, bridgeEvents';
const SWITCHED = 'provideBridgeLinks, withEagerStores, withClassicReducer, withStoreMirror';

const BUDGETS = [
  ['core', `{ ${CORE} }`, 2500],
  ['with switched slices', `{ ${CORE}, ${SWITCHED} }`, 9300],
  // The goal is 7,500 bytes. Until it is met, this keeps the runtime from growing.
  ['whole runtime', '*', 12_000],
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

async function bundle(exported) {
  const { outputFiles } = await build({
    stdin: { contents: `export ${exported} from './dist/fesm2022/index.mjs';`, resolveDir: '.' },
    bundle: true,
    packages: 'external',
    format: 'esm',
    charset: 'utf8',
    minify: true,
    define: { ngDevMode: 'false' },
    write: false,
  });
  return outputFiles[0].text;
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
