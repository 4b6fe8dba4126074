import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, posix } from 'node:path';
import type { Tree } from '@angular-devkit/schematics';
import ts from 'typescript';
import { readText, refuse } from '../edits';
import { findWorkspaceRoot } from '../program/tree-file-system';

type Ranges = Record<string, string | undefined>;

interface Manifest {
  readonly name?: string;
  readonly version?: string;
  readonly dependencies?: Ranges;
  readonly devDependencies?: Ranges;
}

/** Where pnpm and Yarn keep their catalogs. */
const CATALOG_FILES = ['/pnpm-workspace.yaml', '/.yarnrc.yml'];
const NOT_A_WORKSPACE = /^(\..*|node_modules|dist|src)$/;
const MAX_WORKSPACE_DEPTH = 3;

/** The range of a dependency as package.json writes it. */
export function rangeOf(tree: Tree, name: string): string | undefined {
  const { dependencies, devDependencies } = readManifest(tree, '/package.json');
  return dependencies?.[name] ?? devDependencies?.[name];
}

/**
 * A range that holds for another package of the same release. `catalog:`, `workspace:` and the like
 * hold for one name only, and give way to the versions that they stand for.
 */
export function resolveRange(tree: Tree, name: string): string | undefined {
  const written = rangeOf(tree, name) ?? '';
  const range = written.startsWith('catalog:')
    ? findInCatalog(tree, written.slice('catalog:'.length), name)
    : written.replace(/^workspace:/, '');
  if (range && /^[~^<>=v\s]*\d[^:/]*$/.test(range)) return range;

  const version =
    (written.startsWith('workspace:') ? findWorkspaceVersion(tree, name) : undefined) ??
    findInstalledVersion(tree, name);
  return version && `${range === '~' ? '~' : '^'}${version}`;
}

export function findInstalledVersion(tree: Tree, name: string): string | undefined {
  const { version } = readManifest(tree, `/node_modules/${name}/package.json`);
  const root = findWorkspaceRoot(tree);
  if (version || !root) return version;
  try {
    // The package may be in a folder above, or in Yarn's cache.
    const path = createRequire(join(root, 'package.json')).resolve(`${name}/package.json`);
    return (JSON.parse(readFileSync(path, 'utf8')) as Manifest).version;
  } catch {
    return undefined;
  }
}

function readManifest(tree: Tree, path: string): Manifest {
  const { config, error } = ts.parseConfigFileTextToJson(path, readText(tree, path));
  if (error && path === '/package.json') refuse('package.json is not valid JSON. Fix it first.');
  return (config ?? {}) as Manifest;
}

function findInCatalog(tree: Tree, catalog: string, name: string): string | undefined {
  const paths = ['', 'default'].includes(catalog)
    ? [['catalog'], ['catalogs', 'default']]
    : [['catalogs', catalog]];
  return CATALOG_FILES.map((file) => readText(tree, file))
    .flatMap((yaml) => paths.map((path) => findInYaml(yaml, [...path, name])))
    .find(Boolean);
}

/** Reads plain nested keys, as the package managers write them. For the rest there is the installed version. */
function findInYaml(yaml: string, wanted: readonly string[]): string | undefined {
  let path: { depth: number; key: string }[] = [];
  for (const [, { length: depth }, , key, , value] of yaml.matchAll(
    /^( *)(['"]?)([^\s#'":]+)\2:[ \t]*(['"]?)(.*?)\4[ \t]*(?:#.*)?$/gm,
  )) {
    path = [...path.filter((outer) => outer.depth < depth), { depth, key }];
    if (path.map((step) => step.key).join() === wanted.join()) return value;
  }
  return undefined;
}

function findWorkspaceVersion(tree: Tree, name: string): string | undefined {
  const folders = [{ path: '/', depth: 0 }];
  for (const { path, depth } of folders) {
    const manifest = readManifest(tree, posix.join(path, 'package.json'));
    if (manifest.name === name) return manifest.version;
    if (depth === MAX_WORKSPACE_DEPTH) continue;
    for (const folder of tree.getDir(path).subdirs.filter((one) => !NOT_A_WORKSPACE.test(one)))
      folders.push({ path: posix.join(path, folder), depth: depth + 1 });
  }
  return undefined;
}
