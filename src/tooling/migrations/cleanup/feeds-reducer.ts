import ts from 'typescript';
import { calledApiOf } from '../../analysis/values/values';
import { identifiersIn } from '../../edits';
import type { Specs } from '../specs';
import { isExported } from './declarations';

const AS_REDUCER = 'ngrx-store-events-bridge/testing:asReducer';

type Holder = ts.VariableDeclaration | ts.ParameterDeclaration;

/**
 * Whether a spec does nothing with an action creator but hand its actions to `asReducer`'s
 * function. An event creator can then take its place, as nothing looks at the props.
 */
export function onlyFeedsReducer(specs: Specs, use: ts.Node): boolean {
  const creator = findIn(specs, use);
  if (!creator) return false;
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
    return usesOf(holder.name).every((use) => flowsTo(use, isFine));
  }

  function usesOf(name: ts.Identifier): ts.Identifier[] {
    return identifiersIn(name.getSourceFile()).filter(
      (use) => use !== name && use.text === name.text && specs.declarationOf(use) === name.parent,
    );
  }

  /** `any`, `Action`, or a type that is taken from the creator, and so changes with it. */
  function acceptsEvents(type: ts.TypeNode): boolean {
    if (ts.isUnionTypeNode(type)) return type.types.some(acceptsEvents);
    if (ts.isTypeQueryNode(type)) return type.exprName.getText() === use.getText();
    if (/^(any|Action)$/.test(type.getText())) return true;
    const alias =
      ts.isTypeReferenceNode(type) &&
      ts.isIdentifier(type.typeName) &&
      specs.declarationOf(type.typeName);
    return !!alias && ts.isTypeAliasDeclaration(alias) && acceptsEvents(alias.type);
  }

  /** Whether all that has this type is only called for actions to reduce. */
  function typesFeeders({ parent }: ts.Node): boolean {
    if (ts.isUnionTypeNode(parent)) return typesFeeders(parent);
    if (ts.isTypeAliasDeclaration(parent))
      return (
        !isExported(parent.name) && usesOf(parent.name).every((one) => typesFeeders(one.parent))
      );
    return ts.isParameter(parent) && passesOn(parent, isCalledToReduce);
  }

  function holderOf(value: ts.Node): Holder | undefined {
    const { parent } = value;
    if (ts.isVariableDeclaration(parent)) return isExported(parent.name) ? undefined : parent;
    if (!ts.isCallExpression(parent)) return undefined;

    const callee = specs.evaluate(parent.expression);
    return callee.kind === 'function' && callee.node.getSourceFile() === value.getSourceFile()
      ? callee.node.parameters[parent.arguments.indexOf(value as ts.Expression)]
      : undefined;
  }

  const isReduced = (action: ts.Node): boolean =>
    ts.isCallExpression(action.parent) &&
    action.parent.arguments[1] === action &&
    calledApiOf(specs.evaluate(action.parent.expression)) === AS_REDUCER;

  const isCalledToReduce = (use: ts.Node): boolean =>
    ts.isCallExpression(use.parent) &&
    use.parent.expression === use &&
    flowsTo(use.parent, isReduced);

  return ts.isTypeQueryNode(creator.parent)
    ? typesFeeders(creator.parent)
    : specs.evaluate(creator).kind === 'creator' && flowsTo(creator, isCalledToReduce);
}

/** The same place in the syntax tree that `specs` has, where names resolve. */
function findIn(specs: Specs, { pos, end, kind, parent }: ts.Node): ts.Node | undefined {
  const { fileName } = parent.getSourceFile();
  let node: ts.Node | undefined = specs
    .mentioning('asReducer')
    .find((one) => one.fileName === fileName);
  while (node && (node.pos !== pos || node.end !== end || node.kind !== kind))
    node = ts.forEachChild(node, (child) =>
      child.pos <= pos && end <= child.end ? child : undefined,
    );
  return node;
}
