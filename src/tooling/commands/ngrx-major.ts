import type { Tree } from '@angular-devkit/schematics';
import { findInstalledVersion, resolveRange } from './package-ranges';

const PACKAGES = ['@ngrx/signals', '@ngrx/store', '@angular/core'];
const ASSUMED_MAJOR = 21;

/** From the installed packages, or else from the ranges in package.json. Angular and NgRx count alike. */
export function findNgrxMajor(tree: Tree): number {
  for (const name of PACKAGES) {
    const version = findInstalledVersion(tree, name) ?? resolveRange(tree, name) ?? '';
    const major = /^[~^>=v\s]*([1-9]\d*)/.exec(version)?.[1];
    if (major) return Number(major);
  }
  return ASSUMED_MAJOR;
}
