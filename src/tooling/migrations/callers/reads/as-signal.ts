import ts from 'typescript';
import { libraryCall } from '../../../analysis/calls';
import type { Evaluator } from '../../../analysis/values/evaluator';
import { replace } from '../../../edits';
import type { Selection } from '../../../ngrx/store-calls/store-call';
import type { ReadForm } from './read-form';

/** `store.selectSignal(…)` and `toSignal(store.select(…))` are the store's signal. */
export function asSignal(
  evaluator: Evaluator,
  { isSignal, operators, whole }: Selection,
): ReadForm | undefined {
  if (isSignal) return (signal) => [replace(whole, signal)];

  const call = whole.parent;
  if (operators.length || libraryCall(evaluator, call) !== 'toSignal') return undefined;
  const {
    arguments: [source, options],
    typeArguments,
  } = call as ts.CallExpression;
  // The Store emits at once, so an initial value is never seen.
  const hasNoEffect =
    !options ||
    (ts.isObjectLiteralExpression(options) &&
      options.properties.every(({ name }) =>
        ['initialValue', 'requireSync'].includes(name?.getText() ?? ''),
      ));
  return source === whole && hasNoEffect && !typeArguments
    ? (signal) => [replace(call, signal)]
    : undefined;
}
