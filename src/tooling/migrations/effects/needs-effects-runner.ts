import type ts from 'typescript';
import type { CodeIndex } from '../../analysis/code-index';
import { importsFrom, mentionsKey } from '../../analysis/names';
import { FOR_ROOT, PROVIDE_EFFECTS } from '../../ngrx/registrations/effect-registrations';
import { findPackagesNeeding } from '../../program/package-needs';
import type { Project } from '../../program/project';
import { isInRootInjector } from '../links';

const RUNNER_NAMES = [
  'ROOT_EFFECTS_INIT',
  'rootEffectsInit',
  '@ngrx/effects/init',
  'EffectSources',
  'EffectsRunner',
];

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
export const mayHaveEffectsInPackages = (project: Project): boolean =>
  findPackagesNeeding(project, project.files, '@ngrx/effects').length > 0;
