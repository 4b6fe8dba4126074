import { inject } from '@angular/core';
import type { Delivery } from '../../delivery/delivery-models';
import { observe } from '../../delivery/observe';
import { LINK_LEDGER } from './link-ledger';
import { reportWrongShapes } from './report-wrong-shapes';
import { stopEndlessCycles } from './stop-endless-cycles';
import { warnOfForgottenLinks } from './warn-of-forgotten-links';
import { warnOfMissedCases } from './warn-of-missed-cases';

/** Call it before anything else observes, so that no other part sees a message that is dropped. */
export function startDevChecks(delivery: Delivery): void {
  observe(delivery, stopEndlessCycles(delivery.report));
  observe(delivery, warnOfForgottenLinks(inject(LINK_LEDGER)));
  observe(delivery, warnOfMissedCases(delivery.links));
  observe(delivery, reportWrongShapes(delivery.report));
}
