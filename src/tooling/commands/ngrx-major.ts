import { posix } from 'node:path';
import { below, findUp } from '../program/file-system';
import type { Project } from '../program/project';
import { findInstalledVersion, resolveRange } from './package-ranges';

const PACKAGES = ['@ngrx/signals', '@ngrx/store', '@angular/core'];
const ASSUMED_MAJOR = 21;

/** From the installed packages, or else from the ranges in package.json. Angular and NgRx count alike. */
export function findNgrxMajor(project: Pick<Project, 'fileSystem' | 'root'>): number {
  const manifest = findUp(project.fileSystem, project.root, ['package.json']);
  const fileSystem = below(project.fileSystem, posix.dirname(manifest ?? '/'));
  for (const name of PACKAGES) {
    const version = findInstalledVersion(fileSystem, name) ?? resolveRange(fileSystem, name) ?? '';
    const major = /^[~^>=v\s]*([1-9]\d*)/.exec(version)?.[1];
    if (major) return Number(major);
  }
  return ASSUMED_MAJOR;
}
