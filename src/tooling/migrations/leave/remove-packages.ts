import ts from 'typescript';
import { importsFrom } from '../../analysis/names';
import { propertyOf } from '../../analysis/syntax';
import { replaceRange } from '../../edits';
import { findPackagesNeeding } from '../../program/package-needs';
import { BRIDGE, TESTING_ENTRY } from '../bridge';
import { NO_RESULT, type PartResult, type Workspace } from '../part';

const MANIFEST = '/package.json';
const BUILT_ON_STORE = [
  ...['effects', 'entity', 'router-store', 'store-devtools'].map((name) => `@ngrx/${name}`),
  'ngrx-store-freeze',
];
const STORE = '@ngrx/store';

/** Takes the classic packages that no code names out of the workspace's package.json. */
export function removePackages({ project, fileSystem }: Workspace): PartResult {
  const text = String(fileSystem.read(MANIFEST) ?? '');
  const code = project.paths
    .filter((path) => /\.([cm]?[jt]sx?|mdx)$|.\/package\.json$/.test(path))
    .map((path) => String(fileSystem.read(path) ?? ''));
  const isNamed = (name: string): boolean => {
    const specifier = new RegExp(
      `['"\`]${name}${name.startsWith(BRIDGE) ? '' : '(/testing|/schematics[\\w/-]*)?'}['"\`]`,
    );
    return code.some((one) => specifier.test(one));
  };
  // A server's or a tool's package that is not installed says nothing about NgRx.
  const ofAngular = [...project.files, ...project.specs].filter((file) =>
    importsFrom(file, '@angular/', '@ngrx/'),
  );
  const isUsed = (name: string): boolean =>
    isNamed(name) || findPackagesNeeding(project, ofAngular, name).length > 0;

  const unused = BUILT_ON_STORE.filter((name) => !isUsed(name));
  const needsStore =
    unused.length < BUILT_ON_STORE.length ||
    isUsed(STORE) ||
    [BRIDGE, TESTING_ENTRY, '@ngrx/data'].some(isNamed);
  const names = needsStore ? unused : [...unused, STORE];

  const root = ts.parseJsonText(MANIFEST, text).statements[0]?.expression;
  const edits = ['dependencies', 'devDependencies'].flatMap((section) => {
    const list = propertyOf(root, section);
    if (!list || !ts.isObjectLiteralExpression(list)) return [];
    const { properties } = list;
    const kept = properties.filter(({ name }) => !names.includes((name as ts.StringLiteral).text));
    return kept.length === properties.length
      ? []
      : replaceRange(
          MANIFEST,
          properties.pos,
          properties.end,
          kept.map(({ pos, end }) => text.slice(pos, end)).join(','),
        );
  });
  return { ...NO_RESULT, edits };
}
