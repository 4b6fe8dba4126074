import ts from 'typescript';
import { isMethodCall } from '../../../analysis/calls';
import { propertyOf } from '../../../analysis/syntax';
import { calledApiOf, flatten, type Value } from '../../../analysis/values/values';
import type { Context } from '../change';
import { variableNamed } from './port';
import { callsIn, type SpecSetUp } from './spec-set-up';

/** An entry of `provideMockStore({ selectors })`, or a call of `overrideSelector` or `setResult`. */
export interface Override {
  readonly node: ts.Expression;
  readonly selector: Value;
  readonly value: ts.Expression;
}

/** Gives nothing if the spec overrides a selector that cannot be told. */
export function findOverrides(context: Context, { file, text }: SpecSetUp): Override[] | undefined {
  if (/overrideSelector|setResult/.test(text.slice(file.text.length))) return undefined;
  const found: [node: ts.Expression, selector?: ts.Expression, value?: ts.Expression][] = [];

  for (const {
    arguments: [config],
  } of callsIn(file, 'provideMockStore')) {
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
  for (const call of callsIn(file, 'overrideSelector'))
    found.push([call, call.arguments[0], call.arguments[1]]);
  for (const call of callsIn(file, 'setResult')) {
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

/** Values from two evaluations are never the same object. */
export function isSameSelector(a: Value, b: Value): boolean {
  return a.kind === 'member' && b.kind === 'member'
    ? a.name === b.name && isSameSelector(a.of, b.of)
    : a.node === b.node;
}

/** Whether overriding `input` may change what `selector` gives. */
export function dependsOn(selector: Value, input: Value, seen = new Set<Value>()): boolean {
  if (isSameSelector(selector, input)) return true;
  if (seen.has(selector)) return false;
  seen.add(selector);

  if (selector.kind === 'member') {
    // The selectors of one feature, or of one entity collection, are built on each other.
    const isSibling = input.kind === 'member' && isSameSelector(selector.of, input.of);
    return (
      (isSibling && !areIndependent(selector, input.name)) || dependsOn(selector.of, input, seen)
    );
  }
  if (selector.kind !== 'call' || calledApiOf(selector) === '@ngrx/store:createFeature')
    return false;
  return selector.args.flatMap(flatten).some((argument) => dependsOn(argument, input, seen));
}

/** Without extra selectors, each key's selector takes only the one of the whole feature. */
function areIndependent({ of }: Extract<Value, { kind: 'member' }>, otherName: string): boolean {
  const config =
    of.kind === 'call' && calledApiOf(of) === '@ngrx/store:createFeature' ? of.args[0] : undefined;
  return (
    config?.kind === 'object' &&
    !config.members.has('extraSelectors') &&
    !otherName.endsWith('State')
  );
}
