import ts from 'typescript';
import type { CodeIndex } from '../../analysis/code-index';
import { usesOf } from '../../analysis/references';
import { dottedNameOf, withWrappers } from '../../analysis/syntax';
import type { Entry } from '../../ngrx/reducers/read-cases';
import type { CaseList } from '../../ngrx/reducers/read-hosted';

/** Whether `undefined` cannot stand in for a key that the state lacks. */
export function tellsAbsentKeys(
  { evaluator, project }: CodeIndex,
  { call }: CaseList,
  entries: readonly Entry[],
): boolean {
  const stateUses = entries
    .flatMap(({ cases }) => cases)
    .flatMap(({ handler: { fn } }) =>
      fn?.parameters.length ? usesOf(evaluator.checker, fn.parameters[0], fn) : [],
    );
  const { options } = project.config.tsconfigOf(call.getSourceFile().fileName) ?? {};
  return stateUses.some(readsKeys) || !!options?.exactOptionalPropertyTypes;
}

export function readsKeys(use: ts.Node): boolean {
  const { parent } = withWrappers(use);
  if (ts.isBinaryExpression(parent)) return parent.operatorToken.kind === ts.SyntaxKind.InKeyword;
  if (ts.isPropertyAccessExpression(parent)) return parent.name.text === 'hasOwnProperty';
  if (ts.isCallExpression(parent))
    return /^Object\.(keys|values|entries|hasOwn|prototype)/.test(
      dottedNameOf(parent.expression) ?? '',
    );
  // In `{ error: 'none', ...state }`, undefined would override the default.
  const isLaidOver = ts.isSpreadAssignment(parent) && parent.parent.properties[0] !== parent;
  return isLaidOver || ts.isForInStatement(parent);
}
