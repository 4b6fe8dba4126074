import ts from 'typescript';
import type { Evaluator } from '../../analysis/values/evaluator';
import { describeSelector, follow, type LocateSlice, type Selector } from './describe-selector';

/** What a call of `select` or `selectSignal` reads. It takes a selector, or a path of keys. */
export function describeSelection(
  evaluator: Evaluator,
  locate: LocateSlice,
  { arguments: [first, ...rest] }: ts.CallExpression,
): Selector | undefined {
  const selector = describeSelector(evaluator, locate, first);
  const steps = ts.isStringLiteralLike(first) ? rest.filter(ts.isStringLiteralLike) : [];
  return (
    selector &&
    follow(
      selector,
      steps.map(({ text }) => ({ key: text })),
    )
  );
}
