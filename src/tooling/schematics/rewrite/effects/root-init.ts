import type ts from 'typescript';
import type { CodeIndex } from '../../../facts/code-index';
import { ROOT_STORE } from '../../../facts/registrations';
import { isInRootInjector } from '../../linking';
import { FOR_ROOT, PROVIDE_EFFECTS } from './registrations';
import { calleeOf } from './syntax';

const ROOT_INIT = /ROOT_EFFECTS_INIT|rootEffectsInit|@ngrx\/effects\/init/;
const ADDS_EFFECTS = /EffectSources|EffectsRunner|@ngrx\/data/;

export const isRootInit = ({ type }: { type: string }): boolean => ROOT_INIT.test(type);

/** NgRx dispatches `ROOT_EFFECTS_INIT` after its first registration, so only that one hears it. */
export function hearsRootInit(index: CodeIndex, call: ts.CallExpression): boolean {
  const file = call.getSourceFile();
  const inFile = (...apis: string[]): ts.Node[] =>
    index.calls(...apis).filter((node) => node.getSourceFile() === file);
  return (
    calleeOf(index.evaluator, call) === FOR_ROOT ||
    (inFile(...ROOT_STORE).length > 0 &&
      inFile(PROVIDE_EFFECTS)[0] === call &&
      !index.calls(FOR_ROOT).length)
  );
}

/**
 * `forFeature` needs `forRoot`. The first `provideEffects()`, empty or not, dispatches
 * `ROOT_EFFECTS_INIT` and runs the effects that are added in other ways.
 */
export function isNeededEmpty(index: CodeIndex, call: ts.CallExpression): boolean {
  const callee = calleeOf(index.evaluator, call);
  if (callee !== PROVIDE_EFFECTS) return callee === FOR_ROOT;

  const atRoot = index
    .calls(PROVIDE_EFFECTS, FOR_ROOT)
    .filter((one) => isInRootInjector(index, one));
  return (
    (atRoot.includes(call) || !atRoot.length) &&
    index.project.files.some(({ text }) => ROOT_INIT.test(text) || ADDS_EFFECTS.test(text))
  );
}
