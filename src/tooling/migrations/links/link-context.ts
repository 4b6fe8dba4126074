import { posix } from 'node:path';
import type ts from 'typescript';
import type { CodeIndex } from '../../analysis/code-index';
import { stemOf } from '../../analysis/names';
import type { Creator } from '../../analysis/values/values';
import { groupBy, memoize, uniqueBy } from '../../collections';
import type { AnalyzedApp } from '../../ngrx/analyze';
import type { Link } from '../../ngrx/bridge-facts';
import { createOwnership } from '../../ngrx/ownership';
import type { Slice } from '../../ngrx/slices';
import { findExport } from '../find-export';
import { folderOf, type NamedFile, nameFiles } from '../slice-files';
import type { Action } from './marks';
import { findRoots } from './provide-bridge';
import { findLinkProviders, findRegistrars } from './register-links';
import { isProvidedWith } from './root-injector';

/** What some apps have declared, marked and registered. */
export interface LinkContext {
  /** The calls that take the root's links, or the root Stores that are to get such a call. */
  readonly roots: readonly ts.CallExpression[];
  /** The calls that take the slice's links. */
  readonly registrars: readonly ts.CallExpression[];
  /** The calls that register links in the same injector as `call`, which is among them. */
  providersBeside(call: ts.CallExpression): ts.CallExpression[];
  linksOf(type: string): Link[];
  creatorsOf(type: string): Action[];
  creatorsIn(file: string): Creator[];
  /** Where a mark could go, best first: with the feature that declares the action, so that there is only one. */
  homesOf(action: Action, user: string): NamedFile[];
}

export function readLinkContext(
  index: CodeIndex,
  apps: readonly AnalyzedApp[],
  slice: Slice | undefined,
): LinkContext {
  const { evaluator, project } = index;
  const slices = apps.flatMap((app) => app.slices);
  const ownerOf = createOwnership(slices);
  const links = groupBy(new Set(apps.flatMap(({ facts }) => facts.links)), ({ types }) => types);
  const declarations = groupBy(new Set(apps.flatMap(({ facts }) => facts.actions)), ({ type }) => [
    type,
  ]);
  const roots = Object.values(findRoots(index, apps)).flat();
  const registrars = slice ? findRegistrars(index, apps, slice) : [];

  const eventsOf = (owner: Slice): NamedFile => nameFiles(owner.key, folderOf(owner)).events;
  const eventsBeside = (file: string, stem = stemOf(file)): NamedFile =>
    nameFiles(stem, posix.dirname(file)).events;

  /** A file may only share its folder with a slice. */
  const isAbout = (source: ts.SourceFile, owner: Slice): boolean =>
    eventsBeside(source.fileName).name === eventsOf(owner).name ||
    [...owner.reduced.keys()].some((type) =>
      declarations.get(type)?.some(({ origin }) => origin.getSourceFile() === source),
    );

  return {
    roots,
    registrars: registrars.length ? registrars : roots,
    providersBeside: memoize((call) => [
      call,
      ...findLinkProviders(index, apps).filter(
        (other) => other !== call && isProvidedWith(index, other, call),
      ),
    ]),
    linksOf: (type) => links.get(type) ?? [],

    creatorsIn: memoize((file) =>
      [...declarations.values()]
        .flat()
        .filter(({ origin }) => origin.getSourceFile().fileName === file)
        .flatMap(({ creator }) => creator ?? []),
    ),

    creatorsOf(type) {
      const [, file, name] = /^(@ngrx\/[\w-]+):([a-z]\w+)$/.exec(type) ?? [];
      if (file) return [{ file, name, path: [] }];
      const found = (declarations.get(type) ?? []).flatMap(
        ({ origin, creator }) =>
          findExport(
            evaluator,
            origin.getSourceFile(),
            (value) =>
              value.kind === 'creator' &&
              value.side === 'action' &&
              value.type === type &&
              value.node === creator?.node,
          ) ?? [],
      );
      return uniqueBy(found, ({ value }) => value.node);
    },

    homesOf({ file }, user) {
      const own = slice ? eventsOf(slice) : eventsBeside(user);
      const source = project.sourceFile(file);
      if (!source) {
        const stem = file.replace(/^@ngrx\/|-store$/g, '');
        return [
          ...roots.slice(0, 1).map((root) => eventsBeside(root.getSourceFile().fileName, stem)),
          own,
        ];
      }
      const owner = slices.find(({ key }) => key === ownerOf(source));
      const isBesideOwn = posix.dirname(file) === posix.dirname(own.file);
      const neighbour = owner ?? (isBesideOwn ? slice : undefined);
      const first = neighbour && isAbout(source, neighbour) ? [eventsOf(neighbour)] : [];
      return [...first, eventsBeside(file), own];
    },
  };
}
