import { type Action, UPDATE } from '@ngrx/store';
import { turnsAhead } from '../delivery/turns-ahead';
import { catchUp } from './catch-up';
import type { MovedSlices } from './create-moved-slices';
import { isTwoWay } from './create-replica';
import type { Host, StoreState } from './store-state';

/**
 * Runs a hosted reducer for every turn from now on. Returns the store's `onInit` hook, which tells
 * the reducer what a new slice is told by the Store, unless a mirror sees to that.
 */
export function startHost(slices: MovedSlices, source: StoreState, host: Host): () => void {
  const { mirrors } = source;
  const missed = turnsAhead(slices.progress.delivery);
  slices.addHost(host);

  function startMetaReducers(): void {
    if (source.isBlank(source.read())) host.apply({ type: UPDATE, features: [] } as Action);
  }

  return () => {
    if (!mirrors.length) catchUp(slices.progress, source, missed);

    if (mirrors.some(isTwoWay)) return;
    if (slices.listingInjector) slices.waiting.push(startMetaReducers);
    else if (!mirrors.length) startMetaReducers();
  };
}
