import { posix } from 'node:path';
import type { FileSystem } from './file-system';

const SKIPPED_FOLDER = /^(\..*|node_modules|dist|out-tsc|coverage|e2e|.*-e2e|cypress)$/;
const TEST_FOLDER = /^(tests?|testing|__\w+__)$/;
const SPEC = /[._](spec|test)\.[cm]?tsx?$/;
const NOT_PRODUCT_CODE = /([./](spec|test|cy|e2e|e2e-spec|stories|d)|\/test-setup)\.[cm]?tsx?$/;

export interface SourceFiles {
  readonly product: string[];
  readonly specs: string[];
}

export function isProductCode(path: string): boolean {
  return /\.[cm]?tsx?$/.test(path) && !SPEC.test(path) && !NOT_PRODUCT_CODE.test(path);
}

/** A file in a skipped folder is still read if product code imports it. */
export function findSourceFiles(fileSystem: FileSystem, root: string): SourceFiles {
  const product: string[] = [];
  const specs: string[] = [];

  function walk(folder: string, isForTests: boolean): void {
    const { files, folders } = fileSystem.list(folder);
    for (const path of files.map((name) => posix.join(folder, name))) {
      if (SPEC.test(path)) specs.push(path);
      else if (!isForTests && isProductCode(path)) product.push(path);
    }
    for (const name of folders.filter((name) => !SKIPPED_FOLDER.test(name)))
      walk(posix.join(folder, name), isForTests || TEST_FOLDER.test(name));
  }

  walk(root, false);
  return { product: product.sort(), specs: specs.sort() };
}

/** The closest file with one of these names, in `folder` or above it. */
export function findUp(
  fileSystem: FileSystem,
  folder: string,
  names: readonly string[],
): string | undefined {
  const parent = posix.dirname(folder);
  return (
    names.map((name) => posix.join(folder, name)).find(fileSystem.isFile) ??
    (parent === folder || parent === '.' ? undefined : findUp(fileSystem, parent, names))
  );
}
