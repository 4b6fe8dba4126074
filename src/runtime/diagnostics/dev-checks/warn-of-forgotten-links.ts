import { bridgeText } from '../../bridge-error';
import type { DeliveryObserver } from '../../delivery/delivery-models';
import { findMarker } from '../../links/marked-types';
import type { LinkLedger } from './link-ledger';

export function warnOfForgottenLinks({ knownTypes }: LinkLedger): DeliveryObserver {
  const warnedTypes = new Set<string>();

  return {
    translated(direction, { type }, result) {
      const marker = findMarker(direction, type);
      if (!marker || result.length || knownTypes.has(type) || warnedTypes.has(type)) return;

      warnedTypes.add(type);
      console.warn(
        bridgeText(
          `"${type}" is marked by ${marker}(), but this app has not registered its link, so it did not cross. ` +
            'That is harmless if a lazy route that has not been visited yet registers it. Otherwise ' +
            'add the link to provideStoreEventsBridge(), provideBridgeLinks() or withBridgeLinks().',
        ),
      );
    },
  };
}
