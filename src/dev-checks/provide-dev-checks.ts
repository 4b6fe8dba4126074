import { inject, type Provider } from '@angular/core';
import { DELIVERY } from '../delivery/inject-delivery';
import { observeUntilDestroyed } from '../delivery/observe';
import { provideEarly } from '../providers/provide-early';
import { BRIDGE_CALLS } from './assert-set-up';
import { createLinkLedger, LINK_LEDGER } from './link-ledger';
import { stopEndlessCycles } from './stop-endless-cycles';
import { warnOfForgottenLinks } from './warn-of-forgotten-links';

export function provideDevChecks(): Provider[] {
  return [
    { provide: BRIDGE_CALLS, multi: true, useValue: true },
    { provide: LINK_LEDGER, useFactory: createLinkLedger },
    provideEarly(() => {
      const delivery = inject(DELIVERY);
      observeUntilDestroyed(delivery, stopEndlessCycles(delivery.report));
      observeUntilDestroyed(delivery, warnOfForgottenLinks(inject(LINK_LEDGER)));
    }),
  ];
}
