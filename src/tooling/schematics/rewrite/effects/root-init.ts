import type ts from 'typescript';
import type { CodeIndex } from '../../../facts/code-index';
import { ROOT_STORE } from '../../../facts/registrations';
import { FOR_ROOT, PROVIDE_EFFECTS } from './registrations';
import { calleeOf } from './syntax';

const ROOT_INIT = /ROOT_EFFECTS_INIT|rootEffectsInit|@ngrx\/effects\/init/;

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

/** `forFeature` needs `forRoot`, and an empty `provideEffects()` still dispatches `ROOT_EFFECTS_INIT`. */
export function isNeededEmpty(index: CodeIndex, call: ts.CallExpression): boolean {
  const callee = calleeOf(index.evaluator, call);
  return (
    callee === FOR_ROOT ||
    (callee === PROVIDE_EFFECTS && index.project.files.some(({ text }) => ROOT_INIT.test(text)))
  );
}
