/** @jest-environment node */
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { normalize, virtualFs } from '@angular-devkit/core';
import { NodeJsSyncHost } from '@angular-devkit/core/node';
import { HostTree } from '@angular-devkit/schematics';
import { listFiles } from './source-files';
import { toFileSystem } from './tree-file-system';

it('reads a folder once, though links lead to it and above it', () => {
  const folder = mkdtempSync(join(tmpdir(), 'links-'));
  mkdirSync(join(folder, 'app'));
  writeFileSync(join(folder, 'package.json'), '{ "name": "house" }');
  writeFileSync(join(folder, 'app/main.ts'), '');
  symlinkSync('app', join(folder, 'twin'), 'junction');
  symlinkSync('..', join(folder, 'app/up'), 'junction');
  jest.spyOn(process, 'cwd').mockReturnValue(folder);

  try {
    const tree = new HostTree(new virtualFs.ScopedHost(new NodeJsSyncHost(), normalize(folder)));
    expect(listFiles(toFileSystem(tree), '/').paths).toEqual(['/app/main.ts', '/package.json']);
  } finally {
    rmSync(folder, { recursive: true });
  }
});
