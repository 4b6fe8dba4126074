import { posix } from 'node:path';
import ts from 'typescript';
import { unusedName } from '../analysis/names';
import { findUp } from '../program/file-system';
import { isTypeScript } from '../program/source-files';
import { isSameExport, type Modules, specifierOf } from './modules';
import type { Import } from './placeholders';

/** A folder with one of these is a project or an entry point of its own. */
const BOUNDARIES = ['ng-package.json', 'project.json', 'package.json'];
const BARREL = /\/(index|public[-_]api)\.ts$/;

/** The pattern that stands for `baseUrl`. */
const BASE_URL = '*';

interface Alias {
  readonly pattern: string;
  readonly specifier: string;
}

/** How a file can import an export of the workspace. */
export interface Route {
  readonly name: string;
  readonly specifier: string;
  /** The barrel that `specifier` names, if it still has to export the name. */
  readonly incompleteBarrel?: string;
}

/** Goes through the barrel into another library, and otherwise does as the neighbours do. */
export function findRoute(modules: Modules, importer: string, wanted: Import): Route {
  const { name, from } = wanted;
  if (!from.startsWith('/')) return { name, specifier: from };

  const entries = entryPointsOf(modules, importer, from);
  const origin = modules.originOf(wanted);
  for (const { alias, barrel } of entries) {
    if (name === '*' && barrel === from) return { name, specifier: alias };
    const exported = [...modules.exportsOf(barrel)].find(([, one]) => isSameExport(one, origin));
    if (exported) return { name: exported[0], specifier: alias };
  }
  if (entries.length) {
    const [{ alias, barrel }] = entries;
    const free = unusedName(name === '*' ? (wanted.as ?? name) : name, modules.exportsOf(barrel));
    return { name: free, specifier: alias, incompleteBarrel: barrel };
  }
  return {
    name,
    specifier: habitualAlias(modules, importer, from) ?? relativePath(importer, from),
  };
}

export function relativePath(importer: string, target: string): string {
  const path = withoutExtension(posix.relative(posix.dirname(importer), target));
  return path.startsWith('../') || path === '..' ? path : `./${path}`;
}

export function projectFolderOf({ fileSystem }: Modules, file: string): string {
  return posix.dirname(findUp(fileSystem, posix.dirname(file), BOUNDARIES) ?? '/');
}

/** The barrels of the library that holds `target`, closest first. None if `importer` is in it too. */
export function entryPointsOf(
  modules: Modules,
  importer: string,
  target: string,
): { alias: string; barrel: string }[] {
  const projectOf = (file: string): string => projectFolderOf(modules, file);
  const project = projectOf(target);
  const isInOtherProject = project !== projectOf(importer);
  const aliases = Object.keys(modules.optionsFor(importer).paths ?? {});

  return aliases
    .filter((alias) => !alias.includes('*'))
    .map((alias) => ({ alias, barrel: modules.resolve(alias, importer) }))
    .filter(({ barrel }) => {
      if (!BARREL.test(barrel)) return false;
      const folder = posix.dirname(barrel);
      return isInOtherProject && project !== '/'
        ? projectOf(barrel) === project
        : isBelow(target, folder) && !isBelow(importer, folder);
    })
    .sort((a, b) => sharedLength(b.barrel, target) - sharedLength(a.barrel, target));
}

/** The alias for `target`, if the files around `importer` mostly use one for an import like this. */
function habitualAlias(modules: Modules, importer: string, target: string): string | undefined {
  const aliases = aliasesOf(modules, importer, target);
  const [best] = aliases;
  if (!best) return undefined;

  const distanceTo = (file: string, from: string): number =>
    Math.min(relativePath(from, file).split('../').length - 1, 2);
  const distance = distanceTo(target, importer);

  /** The pattern of an import that had the same choice, or else `relative`. */
  function voteOf(specifier: string, file: string): string[] {
    const path = modules.resolve(specifier, file);
    const isAsFar = path.startsWith('/') && distanceTo(path, file) === distance;
    const choice = isAsFar ? aliasesOf(modules, file, path) : [];
    if (choice[0]?.pattern !== best.pattern) return [];
    return [choice.find((alias) => alias.specifier === specifier)?.pattern ?? 'relative'];
  }

  for (const files of neighbourhoodsOf(modules, importer)) {
    const votes = files.flatMap((file) =>
      modules
        .source(file)
        .statements.filter(ts.isImportDeclaration)
        .flatMap((statement) => voteOf(specifierOf(statement), file)),
    );
    const hasMajority = ({ pattern }: Alias): boolean =>
      votes.filter((vote) => vote === pattern).length * 2 > votes.length;
    if (votes.length) return aliases.find(hasMajority)?.specifier;
  }
  return distance > 1 && best.pattern !== BASE_URL ? best.specifier : undefined;
}

/** The specifiers that `paths` gives a file, shortest first, and then that of `baseUrl`. */
function aliasesOf(modules: Modules, importer: string, target: string): Alias[] {
  const { paths = {}, baseUrl, pathsBasePath } = modules.optionsFor(importer);
  const base = baseUrl ?? String(pathsBasePath);
  const patterns = Object.entries(paths).flatMap(([alias, places]) =>
    places.map((place) => [alias, posix.resolve(base, place)]),
  );
  if (baseUrl) patterns.push([BASE_URL, posix.join(baseUrl, '*')]);

  return patterns
    .flatMap(([pattern, place]) => {
      const [prefix, suffix] = withoutExtension(place).split('*');
      const path = withoutExtension(target);
      if (suffix === undefined) return path === prefix ? { pattern, specifier: pattern } : [];
      const rest = path.slice(prefix.length, path.length - suffix.length);
      return path.startsWith(prefix) && path.endsWith(suffix)
        ? { pattern, specifier: pattern.replace('*', () => rest) }
        : [];
    })
    .filter(({ specifier }) => modules.resolve(specifier, importer) === target)
    .sort(
      (a, b) =>
        +(a.pattern === BASE_URL) - +(b.pattern === BASE_URL) ||
        a.specifier.length - b.specifier.length,
    );
}

/** The file itself, then the files of its folder, then those of the folders above. */
export function* neighbourhoodsOf({ fileSystem }: Modules, file: string): Generator<string[]> {
  yield [file];
  for (let folder = file; folder !== '/';) {
    folder = posix.dirname(folder);
    const paths = fileSystem.list(folder).files.map((name) => posix.join(folder, name));
    yield paths.filter((path) => isTypeScript(path) && path !== file).slice(0, 20);
  }
}

const withoutExtension = (path: string): string => path.replace(/(\/index)?\.tsx?$/, '');

const isBelow = (file: string, folder: string): boolean => file.startsWith(posix.join(folder, '/'));

function sharedLength(a: string, b: string): number {
  return [...a].findIndex((letter, i) => letter !== b[i]);
}
