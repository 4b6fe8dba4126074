import { isBuiltin } from 'node:module';
import ts from 'typescript';
import { closureOf, memoize, uniqueBy } from '../collections';
import { findUp, readJson } from './file-system';
import type { Project } from './project';

const NEEDS_NO_OTHER =
  /^(@angular\/|@ngrx\/(?!data)|rxjs|zone\.js|tslib|ngrx-store-(events-bridge|freeze|localstorage)|@ngrx-toolkit\/core$|@angular-architects\/ngrx-toolkit$)/;

/** An import of a package that depends on another one, or may. */
export interface PackageNeed {
  readonly node: ts.Node;
  readonly name: string;
  readonly isInstalled: boolean;
}

/** The packages that the files import and that depend on `wanted`, however indirectly, or are not installed. */
export function findPackagesNeeding(
  { fileSystem, root, config, resolveImport }: Project,
  files: readonly ts.SourceFile[],
  wanted: string,
): PackageNeed[] {
  const dependenciesOf = memoize((name: string): string[] | undefined => {
    const path = findUp(fileSystem, root, [`node_modules/${name}/package.json`]);
    const manifest = path && readJson<Record<string, object>>(fileSystem, path);
    return manifest
      ? Object.keys({ ...manifest['dependencies'], ...manifest['peerDependencies'] })
      : undefined;
  });
  const needsWanted = (name: string): boolean =>
    closureOf([name], (one) => (NEEDS_NO_OTHER.test(one) ? [] : (dependenciesOf(one) ?? []))).has(
      wanted,
    );

  const imports = files.flatMap(({ statements, fileName }) =>
    statements.filter(ts.isImportDeclaration).flatMap(({ moduleSpecifier: node }) => {
      const { text } = node as ts.StringLiteral;
      const name = /^(@[^/]+\/)?[^./][^/]*/.exec(text)?.[0];
      const isAlias = text in (config.tsconfigOf(fileName)?.options.paths ?? {});
      return name &&
        !isAlias &&
        !NEEDS_NO_OTHER.test(text) &&
        !isBuiltin(text) &&
        !resolveImport(text, fileName)
        ? { node, name }
        : [];
    }),
  );
  return uniqueBy(imports, ({ name }) => name)
    .map((one) => ({ ...one, isInstalled: !!dependenciesOf(one.name) }))
    .filter(({ name, isInstalled }) => !isInstalled || needsWanted(name));
}
