import { enclosingName } from '../../analysis/syntax';
import type { Facts } from '../../ngrx/collect-facts';
import { featuresOf } from '../../ngrx/signal-stores';
import type { Project } from '../../program/project';
import type { DoneStore } from './plan-models';

/** Without its mirror, a finished slice has no key left in the code, so it goes by its store. */
export function findDoneStores(
  { name, facts }: { name: string; facts: Facts },
  { locate }: Project,
): DoneStore[] {
  const inTransit = new Set(facts.hostingStores.map(({ store }) => store));
  return facts.signalStores
    .filter((store) => !store.hosted && !inTransit.has(store.node))
    .filter((store) => featuresOf(store, '@ngrx/signals/events:withReducer').length)
    .map(({ origin }) => ({ app: name, name: enclosingName(origin), ...locate(origin) }));
}
