import ts from 'typescript';
import type { Evaluator } from './evaluator';
import { inject } from './injection';
import { apiOf, flatten, type Scope, type Value } from './values';

/** What a library passes to a callback's parameter, where the code around it tells. */
export function evaluateGiven(
  evaluator: Evaluator,
  parameter: ts.ParameterDeclaration,
  scope: Scope,
): Value | undefined {
  return dependencyFor(evaluator, parameter) ?? storeFor(evaluator, parameter, scope);
}

/** A provider's factory gets its `deps`. */
function dependencyFor(
  evaluator: Evaluator,
  parameter: ts.ParameterDeclaration,
): Value | undefined {
  const factory = parameter.parent;
  const provider = evaluator.providerMadeBy(factory);
  const deps = provider && evaluator.member(provider, 'deps');
  // An entry is a token, or a list of flags that ends in one.
  const entry = deps?.kind === 'array' && deps.items[factory.parameters.indexOf(parameter)];
  const token = entry ? flatten(entry).at(-1) : undefined;
  return token && inject(evaluator, token, parameter);
}

/** A feature of a SignalStore gets the store, with the members of the `withProps` before it. */
function storeFor(
  evaluator: Evaluator,
  parameter: ts.ParameterDeclaration,
  scope: Scope,
): Value | undefined {
  const callback = parameter.parent;
  // The hooks of `withHooks` lie in an object.
  const feature = ts.findAncestor(
    callback.parent,
    (node) => !ts.isObjectLiteralExpression(node) && !ts.isPropertyAssignment(node),
  );
  if (callback.parameters[0] !== parameter || !feature || !ts.isCallExpression(feature))
    return undefined;

  const apiCalledBy = ({ expression }: ts.CallExpression): string =>
    (ts.isIdentifier(expression) && apiOf(evaluator.evaluate(expression))) || '';
  const store = feature.parent;
  if (!ts.isCallExpression(store) || !/^@ngrx\/signals.*:with/.test(apiCalledBy(feature)))
    return undefined;

  const members = store.arguments
    .slice(0, store.arguments.indexOf(feature))
    .filter(ts.isCallExpression)
    .filter((earlier) => apiCalledBy(earlier) === '@ngrx/signals:withProps')
    .flatMap(({ arguments: args }) => evaluator.evaluateList(args, scope))
    .map((factory) => evaluator.call(factory, [], factory.node))
    .flatMap((props) => (props.kind === 'object' ? [...props.members] : []));
  return members.length
    ? { kind: 'object', node: parameter, members: new Map(members), hasMore: true }
    : undefined;
}
