import type { Action } from '@ngrx/store';
import { bridgeText } from '../bridge-error';
import { createDiffer } from './create-differ';
import type { Slice } from './slice';
import type { StoreState } from './store-state';

/**
 * Dev mode: a nested event is reduced at once (5), so its cases may have built on a value that a
 * meta-reducer has since replaced. Those that come after the mirror cannot be run again.
 */
export function warnOfStaleCases(
  { mirrors: [mirror] }: StoreState,
  { type }: Action,
  actual: Slice,
  { previous = {}, byCases }: { readonly previous?: Slice; readonly byCases?: Slice },
): void {
  const differ = createDiffer();
  const stale = Object.keys(byCases ?? {}).find((key) =>
    [previous[key], byCases?.[key]].every((value) => differ(value, actual[key]).length),
  );
  if (!mirror || !stale) return;

  console.warn(
    bridgeText(
      `a withReducer() case set "${mirror.key}.${stale}" for the nested event "${type}" before a root meta-reducer changed that key. ` +
        'Put withStoreMirror() after withReducer(), so that the case can be run again.',
    ),
  );
}
