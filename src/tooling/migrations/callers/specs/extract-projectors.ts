import ts from 'typescript';
import { calledNameOf, calleeOf, callsNamed, isMethodCall } from '../../../analysis/calls';
import { declarationOf } from '../../../analysis/declarations';
import { freeName, upperFirst } from '../../../analysis/names';
import { findReferences } from '../../../analysis/references';
import { isNameChain } from '../../../analysis/syntax';
import { isTopLevel, statementOf } from '../../../analysis/top-level';
import { groupBy } from '../../../collections';
import { imported, insertBefore, portable, replace, writeType } from '../../../edits';
import { shortNameOf } from '../../../ngrx/selectors/describe-selector';
import { findKeysRead } from '../../../ngrx/selectors/keys-of-selection';
import { isTakenInBarrel } from '../../barrels';
import { rewritten } from '../../notes';
import { isInTarget, type Job, mergeResults, NO_RESULT, type PartResult } from '../../part';
import type { Code } from '../selectors/write-computed';

/**
 * Gives a name to each projector that a spec calls as `selector.projector`. The spec and the store
 * then call that function, so the spec goes on testing the code that runs.
 */
export function extractProjectors(job: Job): PartResult {
  const { index, checker, specs, slice, apps } = job;
  const calls = specs
    .mentioning('projector')
    .flatMap((spec) => callsNamed(spec, 'projector'))
    .filter((call) => isMethodCall(call, 'projector'));
  const isMoved = (key: string): boolean =>
    apps.some(({ slices }) => slices.some((one) => one.key === key && one.status === 'moved'));

  const bySelector = groupBy(calls, ({ expression }) =>
    [declarationOf(checker, expression.expression) ?? []].flat(),
  );
  return mergeResults(
    [...bySelector].map(([declaration, own]) => {
      const call =
        ts.isVariableDeclaration(declaration) && isTopLevel(declaration) && declaration.initializer;
      if (
        !call ||
        !ts.isCallExpression(call) ||
        calleeOf(index.evaluator, call) !== '@ngrx/store:createSelector'
      )
        return NO_RESULT;
      const { keys } = findKeysRead(index, call);
      const isWanted = slice ? keys.includes(slice.key) : isInTarget(job, call);
      const isSpiedOn = findReferences(job.project, declaration).uses.some(
        ({ parent }) => calledNameOf(parent) === 'spyOn',
      );
      const named =
        isWanted &&
        !isSpiedOn &&
        keys.every(isMoved) &&
        !job.heldBack(call) &&
        nameProjector(job, declaration, call);
      if (!named) return NO_RESULT;

      return {
        edits: [...named.edits, ...own.map(({ expression }) => replace(expression, named.text))],
        notes: own.map((one) => rewritten(one, 'spec')),
      };
    }),
  );
}

function nameProjector(
  { checker, project }: Job,
  selector: ts.VariableDeclaration,
  call: ts.CallExpression,
): Code | undefined {
  const projector = call.arguments[call.arguments.length - 1];
  // The spec passes an argument for each input.
  const takesAll =
    checker.getTypeAtLocation(projector).getCallSignatures()[0]?.parameters.length ===
    call.arguments.length - 1;
  if (!takesAll) return undefined;
  if (isNameChain(projector)) return portable(projector);
  if (!ts.isArrowFunction(projector)) return undefined;

  const file = call.getSourceFile();
  const name = freeName(`project${upperFirst(shortNameOf(selector.name.getText()))}`, file);
  if (isTakenInBarrel(project, file, name)) return undefined;
  const parameters = projector.parameters.map((one) =>
    one.type
      ? one.getText()
      : `${one.name.getText()}: ${writeType(checker, checker.getTypeAtLocation(one))}`,
  );
  const rest = file.text.slice(projector.equalsGreaterThanToken.getStart(), projector.end);
  const head = `(${parameters.join(', ')})${projector.type ? `: ${projector.type.getText()}` : ''}`;
  return {
    text: imported(name, file),
    edits: [
      insertBefore(statementOf(selector), `export const ${name} = ${head} ${rest};\n`),
      replace(projector, name),
    ],
  };
}
