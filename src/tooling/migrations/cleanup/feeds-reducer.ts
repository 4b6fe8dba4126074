import ts from 'typescript';
import { declarationOf } from '../../analysis/declarations';
import { mentionsOf } from '../../analysis/names';
import { usesOf } from '../../analysis/references';
import { isExported, isTypeNamed } from '../../analysis/syntax';
import { calledApiOf } from '../../analysis/values/values';
import type { Workspace } from '../part';

const AS_REDUCER = 'ngrx-store-events-bridge/testing:asReducer';

type Holder = ts.VariableDeclaration | ts.ParameterDeclaration;

/**
 * Whether a spec does nothing with an action creator but hand its actions to `asReducer`'s
 * function. An event creator can then take its place, as nothing looks at the props.
 */
export function onlyFeedsReducer(
  { project, checker, evaluator }: Workspace,
  creator: ts.Node,
): boolean {
  if (!project.isSpec(creator) || !mentionsOf(creator.getSourceFile(), 'asReducer').length)
    return false;
  const seen = new Set<ts.Node>();

  /** Whether each place that the value reaches, through constants and local functions, is fine. */
  function flowsTo(value: ts.Node, isFine: (use: ts.Node) => boolean): boolean {
    if (isFine(value)) return true;
    const holder = holderOf(value);
    return !!holder && (!holder.type || acceptsEvents(holder.type)) && passesOn(holder, isFine);
  }

  function passesOn(holder: Holder, isFine: (use: ts.Node) => boolean): boolean {
    if (!ts.isIdentifier(holder.name)) return false;
    if (seen.has(holder)) return true;
    seen.add(holder);
    return usesOf(checker, holder).every((use) => flowsTo(use, isFine));
  }

  /** `any`, `Action`, or a type that is taken from the creator, and so changes with it. */
  function acceptsEvents(type: ts.TypeNode): boolean {
    if (ts.isUnionTypeNode(type)) return type.types.some(acceptsEvents);
    if (ts.isTypeQueryNode(type)) return type.exprName.getText() === creator.getText();
    if (
      type.kind === ts.SyntaxKind.AnyKeyword ||
      (isTypeNamed(type, 'Action') && !type.typeArguments)
    )
      return true;
    const alias =
      ts.isTypeReferenceNode(type) &&
      ts.isIdentifier(type.typeName) &&
      declarationOf(checker, type.typeName);
    return !!alias && ts.isTypeAliasDeclaration(alias) && acceptsEvents(alias.type);
  }

  /** Whether all that has this type is only called for actions to reduce. */
  function typesFeeders({ parent }: ts.Node): boolean {
    if (ts.isUnionTypeNode(parent)) return typesFeeders(parent);
    if (ts.isTypeAliasDeclaration(parent))
      return (
        !isExported(parent) && usesOf(checker, parent).every((one) => typesFeeders(one.parent))
      );
    return ts.isParameter(parent) && passesOn(parent, isCalledToReduce);
  }

  function holderOf(value: ts.Node): Holder | undefined {
    const { parent } = value;
    if (ts.isVariableDeclaration(parent)) return isExported(parent) ? undefined : parent;
    if (!ts.isCallExpression(parent)) return undefined;

    const callee = evaluator.evaluate(parent.expression);
    return callee.kind === 'function' && callee.node.getSourceFile() === value.getSourceFile()
      ? callee.node.parameters[parent.arguments.indexOf(value as ts.Expression)]
      : undefined;
  }

  const isReduced = (action: ts.Node): boolean =>
    ts.isCallExpression(action.parent) &&
    action.parent.arguments[1] === action &&
    calledApiOf(evaluator.evaluate(action.parent.expression)) === AS_REDUCER;

  const isCalledToReduce = (use: ts.Node): boolean =>
    ts.isCallExpression(use.parent) &&
    use.parent.expression === use &&
    flowsTo(use.parent, isReduced);

  return ts.isTypeQueryNode(creator.parent)
    ? typesFeeders(creator.parent)
    : evaluator.evaluate(creator).kind === 'creator' && flowsTo(creator, isCalledToReduce);
}
