import type ts from 'typescript';
import type { CodeIndex } from '../../analysis/code-index';
import { optionsOf, unknown, type Value } from '../../analysis/values/values';
import { findActionTests } from '../actions/action-tests';
import type { MessageUse } from '../actions/messages';

/** Which actions a meta-reducer looks for. */
export interface MetaReducerFacts {
  readonly node: ts.Node;
  readonly registeredAt: ts.Node;
  readonly matched: readonly MessageUse[];
  /** It tests more than the type, or a type that could not be resolved. */
  readonly isOpen: boolean;
  /** Its code is not the app's, or cannot be followed. */
  readonly isOpaque: boolean;
}

export function readMetaReducer(
  index: CodeIndex,
  value: Value,
  registeredAt: ts.Node,
): MetaReducerFacts {
  const reducers = optionsOf(index.evaluator.call(value, [unknown(value.node)], value.node));
  const { result: tests, gaps } = index.withGaps(() =>
    reducers.flatMap((one) =>
      one.kind === 'function'
        ? index.attempt(one.node, () => [findActionTests(index, one, 1)], [])
        : [],
    ),
  );
  return {
    node: value.kind === 'unknown' ? registeredAt : value.node,
    registeredAt,
    matched: tests.flatMap(({ matched }) => matched),
    isOpen: gaps.length > 0 || tests.some(({ byShape }) => byShape.length),
    isOpaque: tests.length < reducers.length,
  };
}
