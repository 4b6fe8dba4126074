import ts from 'typescript';
import type { Evaluator } from '../../analysis/values/evaluator';
import { apiOf, type Creator } from '../../analysis/values/values';

/** An action creator whose props can be read from its declaration. */
export interface ActionDeclaration {
  /** Its constant, or that of its group. */
  readonly constant: ts.Identifier;
  /** Its entry in a `createActionGroup`. */
  readonly entry?: ts.PropertyAssignment;
  /** The first argument of `createAction`. */
  readonly typeArgument?: ts.Expression;
  /** Absent if it has none. */
  readonly props?: ts.TypeNode;
}

export function readDeclaration(
  evaluator: Evaluator,
  { node }: Creator,
): ActionDeclaration | undefined {
  const isCallOf = (name: string, call?: ts.Node): call is ts.CallExpression =>
    !!call &&
    ts.isCallExpression(call) &&
    apiOf(evaluator.evaluate(call.expression)) === `@ngrx/store:${name}`;

  const entry = ts.isPropertyAssignment(node) ? node : undefined;
  const call = entry ? entry.parent.parent.parent.parent : node;
  if (!isCallOf(entry ? 'createActionGroup' : 'createAction', call)) return undefined;

  const { parent } = call;
  const isConstant =
    ts.isVariableDeclaration(parent) && ts.isSourceFile(parent.parent.parent.parent);
  if (!isConstant || !ts.isIdentifier(parent.name)) return undefined;

  const config = entry ? entry.initializer : call.arguments[1];
  const props = isCallOf('props', config) ? config.typeArguments?.[0] : undefined;
  if (config && !props && !isCallOf('emptyProps', config)) return undefined;
  return {
    constant: parent.name,
    entry,
    typeArgument: entry ? undefined : call.arguments[0],
    props,
  };
}
