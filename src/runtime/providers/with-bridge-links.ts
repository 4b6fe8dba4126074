import { type EmptyFeatureResult, type SignalStoreFeature, withHooks } from '@ngrx/signals';
import type { BridgeLinks } from '../links/link-models';
import { registerLinks } from './register-links';

/**
 * Registers links for the life of a SignalStore. If an `onDestroy` hook dispatches a linked
 * message, put this feature after that hook.
 *
 * @example
 * ```ts
 * const SearchStore = signalStore(withState({ query: '' }), withBridgeLinks([searchEvents]));
 * ```
 */
export function withBridgeLinks(
  links: BridgeLinks,
): SignalStoreFeature<EmptyFeatureResult, EmptyFeatureResult> {
  // The factory runs before any onInit hook, so a message that one dispatches crosses.
  return withHooks(() => ({ onDestroy: registerLinks(withBridgeLinks, links) }));
}
