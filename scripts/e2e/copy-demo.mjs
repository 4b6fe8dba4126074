import { cpSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { installBuild, root } from '../run.mjs';

/** A new copy of the demo, with the built package in place of the source, and without the last stage. */
export function copyDemo(copy) {
  rmSync(copy, { recursive: true, force: true });
  for (const name of ['src', 'angular.json'])
    cpSync(join(root, 'demo', name), join(copy, name), { recursive: true });
  rmSync(join(copy, 'src/app/no-store'), { recursive: true });
  writeFileSync(join(copy, 'src/main.ts'), "import './app/start';\n");
  installBuild(copy);

  const compilerOptions = { paths: {}, types: [], noUnusedLocals: true };
  writeFileSync(
    join(copy, 'tsconfig.json'),
    JSON.stringify({ extends: '../../demo/tsconfig.json', compilerOptions, include: ['src'] }),
  );
}
