import { posix } from 'node:path';
import type { FileSystem } from './file-system';

const SKIPPED_FOLDER =
  /^(\..*|node_modules|dist|out-tsc|coverage|e2e|.*-e2e|cypress|tests?|testing|__\w+__)$/;
const NOT_PRODUCT_CODE = /([./](spec|test|cy|e2e|e2e-spec|stories|d)|\/test-setup)\.[cm]?tsx?$/;

export function isProductCode(path: string): boolean {
  return /\.[cm]?tsx?$/.test(path) && !NOT_PRODUCT_CODE.test(path);
}

/** A file in a skipped folder is still read if product code imports it. */
export function findSourceFiles(fileSystem: FileSystem, folder: string): string[] {
  const { files, folders } = fileSystem.list(folder);
  return [
    ...files.map((name) => posix.join(folder, name)).filter(isProductCode),
    ...folders
      .filter((name) => !SKIPPED_FOLDER.test(name))
      .flatMap((name) => findSourceFiles(fileSystem, posix.join(folder, name))),
  ].sort();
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
