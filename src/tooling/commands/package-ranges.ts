import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, posix } from 'node:path';
import ts from 'typescript';
import { type FileSystem, readText } from '../program/file-system';
import { UserError } from '../user-error';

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
export function rangeOf(fileSystem: FileSystem, name: string): string | undefined {
  const { dependencies, devDependencies } = readManifest(fileSystem, '/package.json');
  return dependencies?.[name] ?? devDependencies?.[name];
}

/**
 * A range that holds for another package of the same release. `catalog:`, `workspace:` and the like
 * hold for one name only, and give way to the versions that they stand for.
 */
export function resolveRange(fileSystem: FileSystem, name: string): string | undefined {
  const written = rangeOf(fileSystem, name) ?? '';
  const range = written.startsWith('catalog:')
    ? findInCatalog(fileSystem, written.slice('catalog:'.length), name)
    : written.replace(/^workspace:/, '');
  if (range && /^[~^<>=v\s]*\d[^:/]*$/.test(range)) return range;

  const version =
    (written.startsWith('workspace:') ? findWorkspaceVersion(fileSystem, name) : undefined) ??
    findInstalledVersion(fileSystem, name);
  return version && `${range === '~' ? '~' : '^'}${version}`;
}

export function findInstalledVersion(fileSystem: FileSystem, name: string): string | undefined {
  const { version } = readManifest(fileSystem, `/node_modules/${name}/package.json`);
  const root = fileSystem.diskPrefix;
  if (version || !root) return version;
  try {
    // The package may be in a folder above, or in Yarn's cache.
    const path = createRequire(join(root, 'package.json')).resolve(`${name}/package.json`);
    return (JSON.parse(readFileSync(path, 'utf8')) as Manifest).version;
  } catch {
    return undefined;
  }
}

function readManifest(fileSystem: FileSystem, path: string): Manifest {
  const { config, error } = ts.parseConfigFileTextToJson(path, readText(fileSystem, path));
  if (error && path === '/package.json')
    throw new UserError('package.json is not valid JSON. Fix it first.');
  return (config ?? {}) as Manifest;
}

function findInCatalog(fileSystem: FileSystem, catalog: string, name: string): string | undefined {
  const paths = ['', 'default'].includes(catalog)
    ? [['catalog'], ['catalogs', 'default']]
    : [['catalogs', catalog]];
  return CATALOG_FILES.map((file) => readText(fileSystem, file))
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

function findWorkspaceVersion(fileSystem: FileSystem, name: string): string | undefined {
  const folders = [{ path: '/', depth: 0 }];
  for (const { path, depth } of folders) {
    const manifest = readManifest(fileSystem, posix.join(path, 'package.json'));
    if (manifest.name === name) return manifest.version;
    if (depth === MAX_WORKSPACE_DEPTH) continue;
    for (const folder of fileSystem.list(path).folders.filter((one) => !NOT_A_WORKSPACE.test(one)))
      folders.push({ path: posix.join(path, folder), depth: depth + 1 });
  }
  return undefined;
}
