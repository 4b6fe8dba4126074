import { describeSelection } from '../../ngrx/selectors/describe-selection';
import { follow, type Selector } from '../../ngrx/selectors/describe-selector';
import { showsNewSlice } from '../../ngrx/selectors/new-results';
import { keysReadBy } from '../../ngrx/selectors/selector-keys';
import type { Slice } from '../../ngrx/slices';
import { findSelections } from '../../ngrx/store-calls/store-call';
import { asOneTimeRead } from '../callers/reads/as-one-time-read';
import { type Note, review } from '../notes';
import type { Job } from '../part';

/** A patch that changes no value makes no new slice, where a classic case did. */
export function reviewWholeSliceReads({ index, apps }: Job, { key }: Slice): Note[] {
  const { evaluator } = index;
  const state: Selector = { kind: 'state', slice: key };
  // Other slices count as a key, whose identity stays.
  const locate = (other: string): Selector =>
    other === key ? state : follow(state, [{ key: other }]);

  return findSelections(index)
    .filter((selection) => selection.node.arguments.length && !asOneTimeRead(evaluator, selection))
    .map(({ node }) => node)
    .filter((node) => apps.some(({ files }) => files.has(node.getSourceFile().fileName)))
    .filter((node) => keysReadBy(index, evaluator.evaluate(node.arguments[0])).includes(key))
    .filter((node) => {
      const selector = describeSelection(evaluator, locate, node);
      return selector && showsNewSlice(evaluator, selector);
    })
    .map((node) => review(node, 'same-values'));
}
