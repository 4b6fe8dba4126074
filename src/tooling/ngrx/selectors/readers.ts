import ts from 'typescript';
import type { CodeIndex } from '../../analysis/code-index';
import type { Mention } from '../../analysis/mentions';
import { enclosingName } from '../../analysis/syntax';
import type { Value } from '../../analysis/values/values';
import { groupBy } from '../../collections';
import type { Gap } from '../../program/location';
import { SELECT } from '../store-calls/store-call';
import { isMemoized } from './selector';
import { keysReadBy } from './selector-keys';

const READING = [
  ...SELECT,
  'ngrx-store-events-bridge:withStoreSelectors',
  'ngrx-store-events-bridge:withInitialStateFrom',
];

/** Code that reads slices of the root state. */
export interface Reader {
  readonly kind: 'selector' | 'select';
  readonly name: string;
  readonly node: ts.Node;
  readonly keys: readonly string[];
  /** What could not be followed, so that it may read any slice. */
  readonly gaps: readonly Gap[];
}

export function findReaders(index: CodeIndex, mentions: readonly Mention[]): Reader[] {
  const { evaluator } = index;
  const isResolved = (selector: Value | undefined): boolean => {
    let isComplete = true;
    if (selector) keysReadBy(index, selector, () => (isComplete = false));
    return isComplete;
  };

  const selectors = index
    .nearestSites(['@ngrx/store:createSelector'], ({ node, scope }) =>
      isResolved(evaluator.evaluate(node, scope)),
    )
    .map(({ node, scope, origin }) =>
      toReader(index, 'selector', origin, evaluator.evaluate(node, scope)),
    );
  const selects = index
    .nearestSites(READING, ({ args }) => isResolved(args[0]))
    .flatMap(({ origin, args }) => (args[0] ? toReader(index, 'select', origin, args[0]) : []));
  const handedOver = mentions.flatMap(({ node }) => {
    const argument =
      ts.isCallExpression(node.parent) && node.parent.expression === node ? node.parent : node;
    const call = argument.parent;
    if (!ts.isCallExpression(call) || call.expression === argument) return [];
    const selector =
      isOutOfSight(evaluator.evaluate(call.expression)) && evaluator.evaluate(argument);
    return selector && isMemoized(evaluator, selector)
      ? toReader(index, 'select', call, selector)
      : [];
  });

  return [...groupBy([...selectors, ...selects, ...handedOver], ({ node }) => [node]).values()].map(
    (readers) => ({
      ...readers[readers.length - 1],
      keys: [...new Set(readers.flatMap(({ keys }) => keys))],
      gaps: readers.flatMap(({ gaps }) => gaps),
    }),
  );
}

export function toReader(
  index: CodeIndex,
  kind: Reader['kind'],
  node: ts.Node,
  selector: Value,
): Reader {
  const { result: keys, gaps } = index.withGaps(() =>
    keysReadBy(index, selector, (inner) => {
      // A selector that nothing selects reads nothing.
      if (kind === 'select') index.reportGap(inner ?? node, 'unknown-selector');
    }),
  );
  return { kind, node, name: enclosingName(node), keys, gaps };
}

/** A function that is neither the app's nor one of NgRx's, and may have a Store to select from. */
function isOutOfSight(callee: Value): boolean {
  if (callee.kind === 'api')
    return !/^(@ngrx\/(?!component-store)|ngrx-store-events-bridge)/.test(callee.name);
  return callee.kind === 'unknown' || (callee.kind === 'member' && callee.name !== 'getSelectors');
}
