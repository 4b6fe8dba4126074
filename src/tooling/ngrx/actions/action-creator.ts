import ts from 'typescript';
import type { Evaluator } from '../../analysis/values/evaluator';
import { calledApiOf, type Creator, optionsOf, type Value } from '../../analysis/values/values';

/**
 * How an action creator takes its props. The event creator of `bridgeActions` can stand in for it
 * unless it is a `function`. With `optional props`, an event may come without a payload.
 */
export type CreatorForm = 'no props' | 'props' | 'optional props' | 'function';

export function formOf(evaluator: Evaluator, creator: Creator): CreatorForm {
  const config = configOf(evaluator, creator);
  if (!config) return 'no props';

  const value = evaluator.evaluate(config);
  if (calledApiOf(value) === '@ngrx/store:emptyProps') return 'no props';
  if (calledApiOf(value) !== '@ngrx/store:props') return 'function';

  const type = ts.isCallExpression(value.node) ? value.node.typeArguments?.[0] : undefined;
  return type && hasRequiredMember(evaluator.checker, type) ? 'props' : 'optional props';
}

/** Whether each of the creator's actions has props, and so its event a payload. */
export function alwaysHasProps(evaluator: Evaluator, creator: Creator): boolean {
  const config = configOf(evaluator, creator);
  const make = config && evaluator.evaluate(config);
  if (make?.kind !== 'function') return formOf(evaluator, creator) === 'props';

  if (make.node.type) return hasRequiredMember(evaluator.checker, make.node.type);

  const hasNamedKey = (props: Value): boolean =>
    props.kind === 'object' &&
    ts.isObjectLiteralExpression(props.node) &&
    props.node.properties.some(({ name }) => name && ts.isIdentifier(name));
  return optionsOf(evaluator.call(make, [], make.node)).every(hasNamedKey);
}

/** `props<…>()`, or the function that makes the props. */
export function configOf(evaluator: Evaluator, { node }: Creator): ts.Node | undefined {
  if (ts.isCallExpression(node) && evaluator.evaluate(node).kind === 'creator')
    return node.arguments[1];
  return ts.isPropertyAssignment(node) ? node.initializer : node;
}

/** A library's type is not read, and so shows no member. */
function hasRequiredMember(checker: ts.TypeChecker, type: ts.TypeNode): boolean {
  if (ts.isTypeLiteralNode(type))
    return type.members.some((member) => ts.isPropertySignature(member) && !member.questionToken);
  if (ts.isIntersectionTypeNode(type))
    return type.types.some((part) => hasRequiredMember(checker, part));

  return checker
    .getPropertiesOfType(checker.getTypeFromTypeNode(type))
    .some(({ flags }) => !(flags & ts.SymbolFlags.Optional));
}
