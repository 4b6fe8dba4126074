import { InjectionToken } from '@angular/core';

/** A store that is created under this token joins no Store: a test helper drives it. A mock follows the test's. */
export const DETACHED = /* @__PURE__ */ new InjectionToken<true | 'mock'>('');
