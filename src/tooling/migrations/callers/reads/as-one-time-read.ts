import ts from 'typescript';
import { isMethodCall, libraryCall } from '../../../analysis/calls';
import { isInlineFunction, onlyResultOf, returnedExpressions } from '../../../analysis/syntax';
import type { Evaluator } from '../../../analysis/values/evaluator';
import { type Edit, imported, insertBefore, remove, replace } from '../../../edits';
import { type Selection, takesOne } from '../../../ngrx/store-calls/store-call';
import type { ReadForm } from './read-form';

/** They pass the first value on at once. */
const PASSING = ['map', 'tap', 'distinctUntilChanged'];

/** A subscription never made an `effect` or a template depend on the state, and so the read must not. */
const valueOf = (signal: string): string => `${imported('untracked', '@angular/core')}(${signal})`;
const streamOf = (signal: string): string => `${imported('of', 'rxjs')}(${valueOf(signal)})`;

/** A selection of which only the first value is used reads the signal at that same moment. */
export function asOneTimeRead(evaluator: Evaluator, selection: Selection): ReadForm | undefined {
  return asLatestValue(evaluator, selection) ?? asFirstValue(evaluator, selection);
}

/** `inject(Store).select(…)`, whose `inject` must not move into a callback. */
const injectsInPlace = ({ store }: Selection): boolean => ts.isCallExpression(store);

export function operatorsBeforeLimit(
  evaluator: Evaluator,
  { operators }: Selection,
): readonly ts.Expression[] {
  const end = operators.findIndex((one) => !PASSING.includes(libraryCall(evaluator, one) ?? ''));
  return end < 0 ? operators : operators.slice(0, end);
}

/** With `take(1)`, `first()` or `firstValueFrom`. */
function asFirstValue(evaluator: Evaluator, selection: Selection): ReadForm | undefined {
  const { node, store, source, operators, whole } = selection;
  const limit = operators.at(operatorsBeforeLimit(evaluator, selection).length);
  const isPromised = libraryCall(evaluator, whole.parent) === 'firstValueFrom';
  if (limit ? !takesOne(evaluator, limit) : !isPromised) return undefined;

  const isBare = operators.every((operator) => operator === limit);
  // The promise stays, so that the code after an `await` still runs a microtask later.
  if (isBare && isPromised && (whole.parent as ts.CallExpression).arguments.length === 1)
    return (signal) => [replace(whole.parent, `Promise.resolve(${valueOf(signal)})`)];

  return (signal) => {
    if (injectsInPlace(selection)) return readInPipe(selection, signal, limit);
    const deferred = `${imported('defer', 'rxjs')}(() => ${streamOf(signal)})`;
    if (isBare) return [replace(whole, deferred)];
    return [
      ...(source ? [replace(source, deferred)] : [replace(store, deferred), remove(node)]),
      ...(limit ? [remove(limit)] : []),
    ];
  };
}

/** The signal itself goes down the pipe, and the first operator reads it. */
function readInPipe(
  { node, store, source, operators }: Selection,
  signal: string,
  limit: ts.Expression | undefined,
): Edit[] {
  const stream = `${imported('of', 'rxjs')}(${signal})`;
  const read = `${imported('map', 'rxjs')}((signal) => ${valueOf('signal')})`;
  if (!source)
    return [replace(store, stream), replace(node, read), ...(limit ? [remove(limit)] : [])];

  const [first] = operators;
  if (!first) return [replace(source, `${stream}.pipe(${read})`)];
  return first === limit
    ? [replace(source, stream), replace(limit, read)]
    : [replace(source, stream), insertBefore(first, read), ...(limit ? [remove(limit)] : [])];
}

/** In `concatLatestFrom` or `withLatestFrom`. */
function asLatestValue(evaluator: Evaluator, selection: Selection): ReadForm | undefined {
  const { operators, whole } = selection;
  if (operators.length) return undefined;

  const { parent } = whole;
  if (libraryCall(evaluator, parent) === 'withLatestFrom')
    return injectsInPlace(selection) ? undefined : asPair(evaluator, parent as ts.CallExpression);

  const factory = ts.findAncestor(whole, ts.isFunctionLike);
  if (!isInlineFunction(factory) || libraryCall(evaluator, factory.parent) !== 'concatLatestFrom')
    return undefined;
  if (!returnedExpressions(factory).includes(ts.isArrayLiteralExpression(parent) ? parent : whole))
    return undefined;

  const isPlain = onlyResultOf(factory) === whole && !factory.parameters.length;
  return (
    (isPlain && asPair(evaluator, factory.parent as ts.CallExpression)) ||
    ((signal) => [replace(whole, streamOf(signal))])
  );
}

/** The pair is read-only in its type, so the operators that get it have to take it apart. */
function asPair(evaluator: Evaluator, operator: ts.CallExpression): ReadForm | undefined {
  const pipe = operator.parent;
  if (operator.arguments.length !== 1 || !isMethodCall(pipe, 'pipe')) return undefined;

  const later = pipe.arguments.slice(pipe.arguments.indexOf(operator) + 1);
  const last = later.findIndex((next) => /map$/i.test(libraryCall(evaluator, next) ?? ''));
  const receivers = last < 0 ? later : later.slice(0, last + 1);
  if (!receivers.length || !receivers.every(takesPairApart)) return undefined;

  return (signal) => [
    replace(
      operator,
      `${imported('map', 'rxjs')}((value) => [value, ${valueOf(signal)}] as const)`,
    ),
  ];
}

function takesPairApart(operator: ts.Expression): boolean {
  return (
    ts.isCallExpression(operator) &&
    operator.arguments.every((argument) => {
      if (!isInlineFunction(argument)) return ts.isLiteralExpression(argument);
      const [pair] = argument.parameters;
      return !pair || (ts.isArrayBindingPattern(pair.name) && !pair.type);
    })
  );
}
