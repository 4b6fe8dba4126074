import { inject, untracked } from '@angular/core';
import {
  type EmptyFeatureResult,
  type Prettify,
  type SignalStoreFeature,
  type SignalStoreFeatureResult,
  withHooks,
} from '@ngrx/signals';
import { turnsAhead } from '../delivery/turns-ahead';
import { assertMirror } from '../diagnostics/dev-checks/assert-arguments';
import { catchUp } from './catch-up';
import { DETACHED } from './detached';
import { followMockStore } from './follow-mock-store';
import { injectMovedSlices, isMockBesideStore, isStoreMocked } from './inject-moved-slices';
import { publishSlice } from './publish-slice';
import { reachCases } from './reach-cases';
import { attachStoreState, type Projection } from './store-state';

/**
 * Makes a store's state a slice of the Store. Selectors and effects read it as before, and what a
 * root meta-reducer or DevTools makes of it is written to the store. With only `project`, the slice
 * is read-only.
 *
 * @example
 * ```ts
 * const CartStore = signalStore(withClassicReducer(cartReducer), withStoreMirror('cart'));
 * ```
 */
export function withStoreMirror<Input extends SignalStoreFeatureResult>(
  featureKey: string,
  project?: (state: Prettify<Input['state']>) => unknown,
): SignalStoreFeature<Input, EmptyFeatureResult>;
/**
 * Two-way through a projection: `restore` turns a slice into a patch. This is the form for an
 * array or a primitive.
 *
 * @example
 * ```ts
 * withStoreMirror('tags', ({ tags }) => tags, (tags) => ({ tags }));
 * ```
 */
export function withStoreMirror<Input extends SignalStoreFeatureResult, Projected>(
  featureKey: string,
  project: (state: Prettify<Input['state']>) => Projected,
  restore: (slice: Projected) => Partial<NoInfer<Input['state']>>,
): SignalStoreFeature<Input, EmptyFeatureResult>;
export function withStoreMirror(
  key: string,
  project?: Projection['project'],
  restore?: Projection['restore'],
): SignalStoreFeature {
  if (typeof ngDevMode !== 'undefined' && ngDevMode) {
    assertMirror(key, project, restore);
  }
  const mirror = { key, project, restore };

  return (input) => {
    const slices = injectMovedSlices(withStoreMirror);
    const [store, source] = attachStoreState(input);
    source.mirrors.push(mirror);

    if (
      inject(DETACHED, { optional: true }) &&
      !(typeof ngDevMode !== 'undefined' && ngDevMode && isMockBesideStore())
    )
      return store;
    if (!slices || isStoreMocked()) {
      return withHooks({ onInit: () => untracked(() => followMockStore(source, mirror)) })(store);
    }

    const [reached, cases] = reachCases(store);
    source.cases.push(cases);
    const missed = turnsAhead(slices.progress.delivery);

    return withHooks({
      onInit: () =>
        untracked(() => {
          publishSlice(slices, source, mirror);
          if (mirror === source.mirrors.at(-1)) catchUp(slices.progress, source, missed);
        }),
    })(reached);
  };
}
