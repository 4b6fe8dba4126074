// Builds dist/. --check-api compares the public API with docs/api-report/, and --accept-api updates that.
import { execFileSync } from 'node:child_process';
import { cpSync, rmSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import { build } from 'esbuild';
import { rollup } from 'rollup';

const entryPoints = {
  index: 'tmp/lib/index.js',
  signals: 'tmp/lib/signals/index.js',
  testing: 'tmp/lib/testing/index.js',
};

rmSync('dist', { recursive: true, force: true });
rmSync('tmp/lib', { recursive: true, force: true });

// Angular's compiler, for the two NgModules. It writes the partial declarations of a library.
const ngc = resolve('node_modules/@angular/compiler-cli/bundles/src/bin/ngc.js');
execFileSync(process.execPath, [ngc, '-p', 'src/tsconfig.lib.json'], { stdio: 'inherit' });

/** A bundler keeps all imports of a file that it uses, so each part has a file of its own. */
const CHUNKS = [
  [undefined, /^(index|testing|signals\/(index|event-handlers-module))\b/],
  ['shared', /^signals\/(event-queue|create-reporter|to-action|provide-in-two-steps)/],
  ['queue', /^signals\//],
  ['core', /\/(links|delivery|dev-checks)\/|bridge-error|provide-store-events-bridge/],
  ['features', /./],
];

function chunkOf(file) {
  const path = relative('tmp/lib', file).replaceAll('\\', '/');
  return CHUNKS.find(([, pattern]) => pattern.test(path))[0];
}

// The folder and the extension are those of Angular's own packages, which is what the Jest and
// Vitest presets for Angular look for when they decide what to transform.
const runtime = await rollup({ input: entryPoints, external: /^(@|rxjs)/ });
await runtime.write({
  dir: 'dist/fesm2022',
  entryFileNames: '[name].mjs',
  chunkFileNames: '[name].mjs',
  manualChunks: chunkOf,
  onlyExplicitManualChunks: true,
  minifyInternalExports: false,
  hoistTransitiveImports: false,
});

// It has its own copy of the mocks, since their chunks also hold code that imports @ngrx/store.
const WITHOUT_STORE = { 'testing-signals': 'tmp/lib/testing/signals/index.js' };
const mocks = await rollup({ input: WITHOUT_STORE, external: /^(@|rxjs)/ });
await mocks.write({ dir: 'dist/fesm2022', entryFileNames: '[name].mjs' });

// CommonJS, because the Angular CLI loads schematics with require().
await build({
  entryPoints: { cli: 'src/tooling/commands/cli.ts', schematics: 'src/tooling/commands/index.ts' },
  outdir: 'dist/tooling',
  outExtension: { '.js': '.cjs' },
  bundle: true,
  platform: 'node',
  target: 'node20',
  packages: 'external',
});
cpSync('src/tooling/commands/config', 'dist/tooling', { recursive: true });

for (const [name, source] of Object.entries({ ...entryPoints, ...WITHOUT_STORE })) {
  const declarations = resolve(source.replace('.js', '.d.ts'));
  const config = ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: resolve('package.json'),
    configObject: {
      projectFolder: resolve('.'),
      mainEntryPointFilePath: declarations,
      newlineKind: 'lf',
      compiler: {
        overrideTsconfig: {
          compilerOptions: {
            target: 'es2022',
            module: 'preserve',
            strict: true,
            skipLibCheck: true,
            types: [],
          },
          files: [declarations],
        },
      },
      dtsRollup: { enabled: true, untrimmedFilePath: resolve(`dist/types/${name}.d.ts`) },
      apiReport: {
        enabled: process.argv.includes('--check-api') || process.argv.includes('--accept-api'),
        reportFileName: name,
        reportFolder: resolve('docs/api-report'),
        reportTempFolder: resolve('tmp/api-report'),
        includeForgottenExports: true,
      },
    },
  });

  const { succeeded } = Extractor.invoke(config, {
    localBuild: process.argv.includes('--accept-api'),
    messageCallback: (message) =>
      (message.handled = ['info', 'verbose'].includes(message.logLevel)),
  });
  if (!succeeded) {
    console.error('If the change to the public API is meant, run: npm run build -- --accept-api');
    process.exitCode = 1;
  }
}
