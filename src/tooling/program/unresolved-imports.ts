import { isBuiltin } from 'node:module';
import { posix } from 'node:path';
import ts from 'typescript';
import { memoize } from '../collections';
import { findUp, readJson } from './file-system';
import type { LoadedFile } from './load-file';
import { isLibrary } from './packages';
import type { Project, UnresolvedImport } from './project';

type Manifest = Record<'dependencies' | 'devDependencies' | 'peerDependencies', object>;

export function findUnresolvedImports(
  { fileSystem, checker, config, packages, relative }: Project,
  files: readonly LoadedFile[],
): UnresolvedImport[] {
  /** Absent if there is no package.json to tell. */
  const packagesAbove = memoize((folder: string): string[] | undefined => {
    const path = findUp(fileSystem, folder, ['package.json']);
    if (!path) return undefined;
    const { dependencies, devDependencies, peerDependencies } = readJson<Manifest>(
      fileSystem,
      path,
    );
    const above = posix.dirname(posix.dirname(path));
    return [
      ...Object.keys({ ...dependencies, ...devDependencies, ...peerDependencies }),
      ...((above !== posix.dirname(path) && packagesAbove(above)) || []),
    ];
  });

  function isKnown(node: ts.StringLiteralLike, importer: string): boolean {
    const { text } = node;
    if (isLibrary(text) || isBuiltin(text) || /\.(s?css|html|json|svg|png|txt|md)(\?|$)/.test(text))
      return true;
    if (checker.getSymbolAtLocation(node)) return true;
    if (text.startsWith('.')) return false;
    if (packages.resolveFor(text, importer)) return true;

    // A package that is not installed is known by package.json.
    const declared = packagesAbove(posix.dirname(importer));
    const aliases = Object.keys(config.tsconfigOf(importer)?.options.paths ?? {});
    return declared
      ? declared.some((name) => `${text}/`.startsWith(`${name.replace('@types/', '')}/`))
      : !aliases.some((alias) => alias !== '*' && text.startsWith(alias.replace(/\*$/, '')));
  }

  return files.flatMap(({ file: { fileName }, specifiers, resolutions }) =>
    specifiers
      .filter(
        ({ parent }) =>
          !ts.isCallExpression(parent) || parent.expression.kind === ts.SyntaxKind.ImportKeyword,
      )
      .filter((node) => !resolutions.get(node.text) && !isKnown(node, fileName))
      .map((node): UnresolvedImport => {
        const tsconfig = config.tsconfigOf(fileName);
        const file = tsconfig ? relative(tsconfig.path) : 'no tsconfig';
        return { node, reason: { code: 'unresolved-import', name: node.getText(), file } };
      }),
  );
}
