import ts from 'typescript';
import type { CodeIndex } from '../../analysis/code-index';
import { importsFrom, mentionsKey } from '../../analysis/names';
import { FOR_ROOT, PROVIDE_EFFECTS } from '../../ngrx/registrations/effect-registrations';
import type { Project } from '../../program/project';
import { isInRootInjector } from '../links';

const RUNNER_NAMES = [
  'ROOT_EFFECTS_INIT',
  'rootEffectsInit',
  '@ngrx/effects/init',
  'EffectSources',
  'EffectsRunner',
];
const HAS_NO_EFFECTS = /^(@angular\/|@ngrx\/(?!data)|rxjs|zone\.js|tslib|ngrx-store-events-bridge)/;

/** The app listens for the start of effects, or adds effects in a way of its own. */
export const namesRunner = ({ files }: Project): boolean =>
  files.some((file) => importsFrom(file, '@ngrx/data') || mentionsKey(file, ...RUNNER_NAMES));

/** The first registration starts the runner and dispatches `ROOT_EFFECTS_INIT`. */
export function mayBeFirst(index: CodeIndex, call: ts.CallExpression): boolean {
  const atRoot = index
    .calls(PROVIDE_EFFECTS, FOR_ROOT)
    .filter((one) => isInRootInjector(index, one));
  return atRoot.includes(call) || !atRoot.length;
}

/** A package may register effects of its own, which need the app's `EffectsModule.forRoot()`. */
export function mayHaveEffectsInPackages(project: Project): boolean {
  const packages = new Set(project.files.flatMap((file) => packagesOf(project, file)));
  const manifestOf = (name: string): Buffer | undefined =>
    project.fileSystem.read(`/node_modules/${name}/package.json`);
  if (![...packages].every(manifestOf)) return true;

  for (const name of packages) {
    const { config } = ts.parseConfigFileTextToJson(name, String(manifestOf(name) ?? '{}'));
    for (const needed of Object.keys({ ...config?.dependencies, ...config?.peerDependencies })) {
      if (needed === '@ngrx/effects') return true;
      if (!HAS_NO_EFFECTS.test(needed)) packages.add(needed);
    }
  }
  return false;
}

function packagesOf(project: Project, { statements, fileName }: ts.SourceFile): string[] {
  return statements
    .filter(ts.isImportDeclaration)
    .map(({ moduleSpecifier }) => (moduleSpecifier as ts.StringLiteral).text)
    .filter((from) => !HAS_NO_EFFECTS.test(from) && !project.resolveImport(from, fileName))
    .flatMap((from) => /^(@[^/]+\/)?[^./][^/]*/.exec(from)?.[0] ?? []);
}
