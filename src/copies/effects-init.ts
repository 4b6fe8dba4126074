// Announces that the root's handlers have subscribed, with the type that @ngrx/effects used.

import { inject, InjectionToken } from '@angular/core';
import { Dispatcher } from '@ngrx/signals/events';

export const ROOT_EFFECTS_INIT = '@ngrx/effects/init';

const action = { type: ROOT_EFFECTS_INIT } as const;

export const rootEffectsInit = Object.assign(() => ({ ...action }), action);

/** Listed after handlers, it dispatches the event once they have subscribed, and only the first time. */
export const ANNOUNCE_INIT = new InjectionToken<void>('ANNOUNCE_INIT', {
  factory: () => inject(Dispatcher).dispatch(rootEffectsInit() as never),
});

export interface OnInitEffects {
  ngrxOnInitEffects(): { type: string };
}
