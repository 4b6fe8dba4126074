import ts from 'typescript';
import { usesOf } from '../../analysis/references';
import { pickedKeyOf } from '../../analysis/syntax';
import { membersOfType, typeAt } from '../../analysis/types';
import type { Evaluator } from '../../analysis/values/evaluator';
import { readCreator } from '../../ngrx/actions/action-creator';
import type { MessageUse } from '../../ngrx/actions/messages';

/**
 * The keys that a function reads from its action. Absent if it uses the action as a whole, which
 * takes the action's own shape.
 */
export function keysReadFrom(
  checker: ts.TypeChecker,
  parameter: ts.ParameterDeclaration,
): string[] | undefined {
  const reads = ts.isIdentifier(parameter.name)
    ? usesOf(checker, parameter, parameter.parent).map(({ parent }) => {
        if (ts.isPropertyAccessExpression(parent)) return [parent.name.text];
        return ts.isVariableDeclaration(parent) && !parent.type
          ? keysOfPattern(parent.name)
          : undefined;
      })
    : [keysOfPattern(parameter.name)];
  return reads.every((keys) => !!keys) ? [...new Set(reads.flat())] : undefined;
}

function keysOfPattern(pattern: ts.BindingName): string[] | undefined {
  if (!ts.isObjectBindingPattern(pattern)) return undefined;
  const keys = pattern.elements.map((one) => (one.dotDotDotToken ? undefined : pickedKeyOf(one)));
  return keys.every((key) => key !== undefined) ? keys : undefined;
}

/** An action without any props becomes an event without a payload. */
export function alwaysHasPayload(evaluator: Evaluator, { type, creator }: MessageUse): boolean {
  return creator
    ? readCreator(evaluator, creator).alwaysHasProps
    : type.startsWith('@ngrx/router-store:');
}

/** A helper that is typed with `any` can hide this from the compiler, which the new case cannot. */
export function expectsMissingProps(
  evaluator: Evaluator,
  {
    actions,
    handler,
  }: { actions: readonly MessageUse[]; handler: { fn?: ts.SignatureDeclaration } },
): boolean {
  const type = handler.fn?.parameters[1]?.type;
  const members = (type && membersOfType(evaluator.checker, typeAt(evaluator.checker, type))) ?? [];
  return (
    [...members].some(([key, isOptional]) => key !== 'type' && !isOptional) &&
    actions.some(({ creator }) => creator && readCreator(evaluator, creator).form === 'no props')
  );
}
