import ts from 'typescript';
import { declarationOf } from '../../analysis/declarations';
import { usesOf } from '../../analysis/references';
import { pickedKeyOf } from '../../analysis/syntax';
import type { Evaluator } from '../../analysis/values/evaluator';
import { alwaysHasProps, configOf, formOf } from '../../ngrx/actions/action-creator';
import type { MessageUse } from '../../ngrx/actions/messages';
import { declaredMembers } from './declared-members';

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
  return creator ? alwaysHasProps(evaluator, creator) : type.startsWith('@ngrx/router-store:');
}

/** A helper that is typed with `any` can hide this from the compiler, which the new case cannot. */
export function expectsMissingProps(
  evaluator: Evaluator,
  {
    actions,
    handler,
  }: { actions: readonly MessageUse[]; handler: { fn?: ts.SignatureDeclaration } },
): boolean {
  const members = declaredMembers(evaluator, handler.fn?.parameters[1]?.type) ?? [];
  return (
    [...members].some(([key, { isOptional }]) => key !== 'type' && !isOptional) &&
    actions.some(({ creator }) => creator && formOf(evaluator, creator) === 'no props')
  );
}

/** The declared type of `action.key`, or of a name that was destructured from the action. */
export function typeInAction(
  evaluator: Evaluator,
  parameter: ts.ParameterDeclaration | undefined,
  actions: readonly MessageUse[],
  node: ts.Node,
): ts.TypeNode | undefined {
  const memberOf = (owner: ts.Node, key: string | undefined): ts.TypeNode | undefined =>
    declaredMembers(evaluator, typeInAction(evaluator, parameter, actions, owner))?.get(key ?? '')
      ?.type;

  if (node === parameter) {
    const config =
      actions.length === 1 && actions[0].creator && configOf(evaluator, actions[0].creator);
    const isProps =
      config && ts.isCallExpression(config) && config.expression.getText() === 'props';
    return isProps ? config.typeArguments?.[0] : undefined;
  }
  if (ts.isPropertyAccessExpression(node)) return memberOf(node.expression, node.name.text);
  if (ts.isBindingElement(node))
    return node.dotDotDotToken ? undefined : memberOf(node.parent.parent, pickedKeyOf(node));

  const source = ts.isVariableDeclaration(node)
    ? node.initializer
    : ts.isIdentifier(node)
      ? declarationOf(evaluator.checker, node)
      : undefined;
  // The action itself has a `type` besides its props.
  const isWhole =
    source === parameter &&
    !ts.isPropertyAccessExpression(node.parent) &&
    !ts.isVariableDeclaration(node.parent);
  return source && !isWhole ? typeInAction(evaluator, parameter, actions, source) : undefined;
}
