import { inject } from '@angular/core';
import { injectDelivery } from '../delivery/inject-delivery';
import { LINK_LEDGER } from '../diagnostics/dev-checks/link-ledger';
import type { BridgeLinks } from '../links/link-models';

/** Adds links to the app's bridge, and returns the function that removes them. */
export function registerLinks(caller: { readonly name: string }, links: BridgeLinks): () => void {
  const registry = injectDelivery(caller).links;
  const release =
    typeof ngDevMode !== 'undefined' && ngDevMode
      ? inject(LINK_LEDGER).enter(caller.name, links)
      : undefined;
  const remove = registry.add(links);

  return () => {
    release?.();
    remove();
  };
}
