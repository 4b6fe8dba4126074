import { remove, replace } from '../../../edits';
import type { Selection } from '../../../ngrx/store-calls/store-call';
import type { ReadForm } from './read-form';

/** Whatever is done with a selection, the store's Observable can take its place. */
export function asObservable({ node, store, source }: Selection): ReadForm {
  return (observable) =>
    source ? [replace(source, observable)] : [replace(store, observable), remove(node)];
}
