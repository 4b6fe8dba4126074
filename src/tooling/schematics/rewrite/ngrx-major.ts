import type { FileSystem } from '../../project/file-system';
import { decode } from '../../project/text-file';

const PACKAGES = ['@ngrx/signals', '@ngrx/store', '@angular/core'];
const ASSUMED_MAJOR = 21;

/** From the installed packages, or else from the ranges in package.json. Angular and NgRx count alike. */
export function findNgrxMajor(fileSystem: FileSystem): number {
  const read = (path: string): string => decode(fileSystem.read(path) ?? Buffer.alloc(0)).text;
  const majorIn = (text: string, key: string): string | undefined =>
    new RegExp(`"${key}"\\s*:\\s*"[~^>=v\\s]*([1-9]\\d*)`).exec(text)?.[1];

  for (const name of PACKAGES) {
    const major =
      majorIn(read(`/node_modules/${name}/package.json`), 'version') ??
      majorIn(read('/package.json'), name);
    if (major) return Number(major);
  }
  return ASSUMED_MAJOR;
}
