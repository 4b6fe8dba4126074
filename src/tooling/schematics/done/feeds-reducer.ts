import ts from 'typescript';
import { calledApiOf } from '../../evaluation/values';
import { identifiersIn } from '../editing';
import type { Specs } from '../rewrite/specs';

const AS_REDUCER = 'ngrx-store-events-bridge/testing:asReducer';

/**
 * Whether a spec does nothing with an action creator but hand its actions to `asReducer`'s
 * function. An event creator can then take its place, as nothing looks at the props.
 */
export function onlyFeedsReducer(specs: Specs, use: ts.Node): boolean {
  const creator = findIn(specs, use);
  if (!creator || specs.evaluate(creator).kind !== 'creator') return false;
  const seen = new Set<ts.Node>();

  /** Whether each place that the value reaches, through constants and local functions, is fine. */
  function flowsTo(value: ts.Node, isFine: (use: ts.Node) => boolean): boolean {
    if (isFine(value)) return true;
    const holder = holderOf(value);
    const isTyped = holder?.type && holder.type.kind !== ts.SyntaxKind.AnyKeyword;
    if (!holder || isTyped || !ts.isIdentifier(holder.name)) return false;
    if (seen.has(holder)) return true;
    seen.add(holder);

    const { name } = holder;
    return identifiersIn(holder.getSourceFile())
      .filter((use) => use !== name && use.text === name.text)
      .filter((use) => specs.declarationOf(use) === holder)
      .every((use) => flowsTo(use, isFine));
  }

  function holderOf(value: ts.Node): ts.VariableDeclaration | ts.ParameterDeclaration | undefined {
    const { parent } = value;
    if (ts.isVariableDeclaration(parent))
      return ts.getCombinedModifierFlags(parent) & ts.ModifierFlags.Export ? undefined : parent;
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

  return flowsTo(
    creator,
    (use) =>
      ts.isCallExpression(use.parent) &&
      use.parent.expression === use &&
      flowsTo(use.parent, isReduced),
  );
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
