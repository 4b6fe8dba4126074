import { DestroyRef, inject } from '@angular/core';
import type { Action } from '@ngrx/store';
import { bridgeText } from '../bridge-error';
import type { DeliveryObserver, RootState, Turn } from '../delivery/delivery-models';
import { patchReducerEvents } from '../delivery/patch-ngrx';
import type { LinkRegistry } from '../links/link-registry';

/** An action that only a meta-reducer passes on was never dispatched, and so is no event. */
export function warnOfMissedCases(links: LinkRegistry): DeliveryObserver {
  const caseTypes = new Set<string>();
  const warnedTypes = new Set<string>();
  const ownInputs = new WeakMap<Turn, RootState | undefined>();

  inject(DestroyRef).onDestroy(
    patchReducerEvents((on) => (...creators) => {
      creators.forEach(({ type }) => caseTypes.add(type));
      return on(...creators);
    }),
  );

  function check(action: Action, turn: Turn, what: string): void {
    if (warnedTypes.has(action.type) || !caseTypes.size) return;
    if (!links.translate('toEvents', action).some(({ type }) => caseTypes.has(type))) return;

    warnedTypes.add(action.type);
    console.warn(
      bridgeText(
        `on "${turn.action.type}", a root meta-reducer ${what} "${action.type}". A withReducer() case is linked to it, ` +
          'but gets only what was dispatched. Keep that case in withClassicReducer(), or dispatch the action itself.',
      ),
    );
  }

  return {
    reducing: (reduce, turn, isOwn) => (state, action) => {
      if (turn && isOwn) {
        ownInputs.set(turn, state);
        if (hasOtherValues(turn.action, action)) check(action, turn, 'edited');
      } else if (turn && (action !== turn.passed || state !== ownInputs.get(turn))) {
        check(action, turn, 'passed on');
      }
      return reduce(state, action);
    },
  };
}

/** A copy that only adds members, such as a time stamp, changes nothing that a case reads. */
function hasOtherValues(dispatched: Action, passed: Action): boolean {
  const values = new Map(Object.entries(passed));
  return Object.entries(dispatched).some(([key, value]) => !Object.is(values.get(key), value));
}
