import type ts from 'typescript';
import type { Edit } from '../../../edits';
import type { Selector } from '../../../ngrx/selectors/describe-selector';
import type { Slice } from '../../../ngrx/slices';
import type { StoreMembers } from '../selectors/store-members';

/** The SignalStore that owns a slice, as its callers need it. */
export interface SliceStore {
  readonly slice: Slice;
  /** Where the slice lies in the store's state. */
  readonly selector: Selector;
  readonly declaration: ts.Node;
  readonly members: StoreMembers;
  /** Set if `members` are those of a store that only shows the slice, once that has loaded. */
  readonly view?: { readonly edits: readonly Edit[] };
  /** Injecting a store creates it, and its slice with it. */
  existsFor(code: ts.Node): boolean;
}
