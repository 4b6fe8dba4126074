import ts from 'typescript';
import { callsNamed, isMethodCall } from '../../../analysis/calls';
import { mentions } from '../../../analysis/names';
import { contains, findAll, isNameOf, propertyOf } from '../../../analysis/syntax';
import type { Value } from '../../../analysis/values/values';
import type { Context } from '../change';
import { variableNamed } from './port';
import type { SpecSetUp } from './spec-set-up';

/** An entry of `provideMockStore({ selectors })`, or a call of `overrideSelector` or `setResult`. */
export interface Override {
  readonly node: ts.Expression;
  readonly selector: Value;
  readonly value: ts.Expression;
}

/** Gives nothing if the spec overrides a selector that cannot be told. */
export function findOverrides(
  context: Context,
  { file, helpers }: SpecSetUp,
): Override[] | undefined {
  const resets = callsNamed(file, 'resetSelectors', 'clearResult');
  if (
    helpers.some((one) => mentions(one, 'overrideSelector', 'setResult')) ||
    !resets.every((call) => hookAround(call, 'afterEach', 'afterAll'))
  )
    return undefined;
  const found: [node: ts.Expression, selector?: ts.Expression, value?: ts.Expression][] = [];

  for (const {
    arguments: [config],
  } of callsNamed(file, 'provideMockStore')) {
    if (
      config &&
      (!ts.isObjectLiteralExpression(config) || config.properties.some(ts.isSpreadAssignment))
    )
      return undefined;
    const list = propertyOf(config, 'selectors');
    if (list && !ts.isArrayLiteralExpression(list)) return undefined;
    for (const entry of list?.elements ?? [])
      found.push([entry, propertyOf(entry, 'selector'), propertyOf(entry, 'value')]);
  }
  for (const call of callsNamed(file, 'overrideSelector'))
    found.push([call, call.arguments[0], call.arguments[1]]);
  for (const call of callsNamed(file, 'setResult')) {
    if (!isMethodCall(call, 'setResult')) continue;
    const receiver = call.expression.expression;
    const held = variableNamed(context, receiver)?.value;
    found.push([
      call,
      isMethodCall(held, 'overrideSelector') ? held.arguments[0] : receiver,
      call.arguments[0],
    ]);
  }

  const overrides = found.map(
    ([node, selector, value]) =>
      selector && value && { node, selector: context.evaluator.evaluate(selector), value },
  );
  return overrides.every(
    (one): one is Override => !!one && !['unknown', 'either', 'string'].includes(one.selector.kind),
  )
    ? overrides
    : undefined;
}

/** An override of a selector outlasts its test, and that of a mock store does not. */
export function isSetForEachTest({ file }: SpecSetUp, overrides: readonly Override[]): boolean {
  const isSure = (node: ts.Node): boolean =>
    !ts.isCallExpression(node) || isMethodCall(node, 'overrideSelector');
  if (!overrides.some(({ node }) => isSure(node))) return false;
  if (callsNamed(file, 'resetSelectors').some((call) => hookAround(call, 'afterEach'))) return true;

  const isListedIn = (mock: ts.Node): boolean => overrides.some(({ node }) => contains(mock, node));
  const mocks = callsNamed(file, 'provideMockStore');
  if (mocks.length && mocks.every(isListedIn)) return true;

  const scopes = overrides.map(({ node }) => hookAround(node, 'beforeEach')?.parent.parent ?? node);
  return findAll(file, ts.isCallExpression)
    .filter(
      (call) => /^(it|test)\b/.test(call.expression.getText()) && !ts.isCallExpression(call.parent),
    )
    .every(
      (test) =>
        scopes.some((scope) => contains(scope, test) || contains(test, scope)) ||
        // It runs before all of them.
        scopes.every((scope) => test.end <= scope.pos && isInSuite(scope)),
    );
}

const isInSuite = (node: ts.Node): boolean => ts.isBlock(node) || !!hookAround(node, 'it', 'test');

function hookAround(node: ts.Node, ...hooks: string[]): ts.Node | undefined {
  return ts.findAncestor(
    node,
    (one) => ts.isCallExpression(one) && isNameOf(one.expression, ...hooks),
  );
}
