import { DestroyRef, inject } from '@angular/core';
import { type Action, INIT } from '@ngrx/store';
import { bridgeText } from '../../bridge-error';
import type { DeliveryObserver, RootState, Turn } from '../../delivery/delivery-models';
import { patchReducerEvents } from '../../delivery/patch-ngrx';
import type { LinkRegistry } from '../../links/link-registry';

/** An action that only a meta-reducer or DevTools passes on was never dispatched, and so is no event. */
export function warnOfMissedCases(links: LinkRegistry): DeliveryObserver {
  const caseTypes = new Set<string>();
  const warnedTypes = new Set<string>();
  const dispatched = new WeakSet<Action>();
  /** DevTools is playing a history from its beginning. */
  let isFromStart = false;
  const ownInputs = new WeakMap<Turn, RootState | undefined>();

  inject(DestroyRef).onDestroy(
    patchReducerEvents((on) => (...creators) => {
      creators.forEach(({ type }) => caseTypes.add(type));
      return on(...creators);
    }),
  );

  function check(action: Action, what: string): void {
    if (warnedTypes.has(action.type) || !caseTypes.size) return;
    if (!links.translate('toEvents', action).some(({ type }) => caseTypes.has(type))) return;

    warnedTypes.add(action.type);
    console.warn(
      bridgeText(
        `${what} "${action.type}". A withReducer() case is linked to it, ` +
          'but gets only what was dispatched. Keep that case in withClassicReducer(), or dispatch the action itself.',
      ),
    );
  }

  return {
    reducing: (reduce, turn, isOwn) => (state, action) => {
      const culprit = `on "${turn?.action.type}", a root meta-reducer`;
      if (!turn) {
        if (isFromStart && !dispatched.has(action)) check(action, 'DevTools imported');
      } else if (isOwn) {
        ownInputs.set(turn, state);
        if (hasOtherValues(turn.action, action)) check(action, `${culprit} edited`);
      } else if (action !== turn.passed || state !== ownInputs.get(turn)) {
        check(action, `${culprit} passed on`);
      }
      if (turn) dispatched.add(action);
      isFromStart = !turn && (isFromStart || action.type === INIT);
      return reduce(state, action);
    },
  };
}

/** A copy that only adds members, such as a time stamp, changes nothing that a case reads. */
function hasOtherValues(dispatched: Action, passed: Action): boolean {
  const values = new Map(Object.entries(passed));
  return Object.entries(dispatched).some(([key, value]) => !Object.is(values.get(key), value));
}
