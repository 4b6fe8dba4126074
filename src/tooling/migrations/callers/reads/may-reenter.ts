import ts from 'typescript';
import { isMethodCall } from '../../../analysis/calls';
import { findAll } from '../../../analysis/syntax';
import type { Evaluator } from '../../../analysis/values/evaluator';
import { optionsOf } from '../../../analysis/values/values';
import type { Slice } from '../../../ngrx/slices';
import type { Context } from '../change';
import { findCreationsOf } from '../../../ngrx/store-calls/dispatched-actions';

type Types = Pick<ReadonlySet<string>, 'has'>;

/** An operator that changes the slice gets its next value, which then reaches `take(1)` first. */
export function mayReenter(
  { index, apps }: Context,
  slice: Slice,
  operators: readonly ts.Node[],
): boolean {
  if (!operators.length) return false;
  const handlers = apps.flatMap(({ facts }) => facts.handlers);
  const causes = new Set(slice.reduced.keys());
  for (const effect of causes) {
    handlers
      .filter(({ produced }) => produced.some(({ type }) => type === effect))
      .forEach(({ matched }) => matched.forEach(({ type }) => causes.add(type)));
  }
  return mayDispatch(index.evaluator, operators.flatMap(callsWithin), causes);
}

/** Whether one of the calls, or a function of the app that it leads to, may dispatch such a type. */
function mayDispatch(evaluator: Evaluator, start: ts.CallExpression[], types: Types): boolean {
  const calls = new Set(start);
  for (const call of calls) {
    if (isMethodCall(call, 'dispatch')) {
      const creations = call.arguments[0] && findCreationsOf(evaluator, call.arguments[0]);
      if (!creations || creations.some(({ creator }) => types.has(creator.type ?? ''))) return true;
    } else {
      optionsOf(evaluator.evaluate(call.expression))
        .flatMap(({ kind, node }) => (kind === 'function' ? callsWithin(node) : []))
        .forEach((inner) => calls.add(inner));
    }
  }
  return false;
}

const callsWithin = (node: ts.Node): ts.CallExpression[] => findAll(node, ts.isCallExpression);
