import { type FactoryProvider, inject, Injector } from '@angular/core';
import { Dispatcher } from '@ngrx/signals/events';
import { Store } from '@ngrx/store';
import { findMarker, isCreatedEvent } from '../runtime/links/marked-types';
import type { AnyEvent } from '../signals/any-event';
import { toAction } from '../signals/to-action';

/**
 * For a spec that was written against `Store.dispatch`, of code that now dispatches linked
 * events. Each event goes, as its action, to the `TestBed`'s `Store` and nowhere else. That
 * may be a `MockStore`, a fake or the real one. Use it in place of the bridge, not beside it.
 *
 * With `keepPayloads`, only the events of `bridgeActions` are reshaped. That is for actions of the
 * shape `{ type, payload }`, which `bridgeEvents` marks.
 *
 * @example
 * ```ts
 * TestBed.configureTestingModule({ providers: [provideMockStore(), provideDispatchToStore()] });
 *
 * expect(store.dispatch).toHaveBeenCalledWith(CartActions.cleared());
 * ```
 */
export function provideDispatchToStore({ keepPayloads = false } = {}): FactoryProvider {
  return {
    provide: Dispatcher,
    useFactory: () => {
      // A timer may dispatch after its test has destroyed the injector.
      const [injector, store] = [inject(Injector), inject(Store, { optional: true })];
      return {
        dispatch: (event: AnyEvent) =>
          (store ?? injector.get(Store)).dispatch(
            keepPayloads && !isReshaped(event) ? event : toAction(event),
          ),
      };
    },
  };
}

/** An event of `bridgeEvents` is its action already. */
function isReshaped(event: AnyEvent): boolean {
  return isCreatedEvent(event) || findMarker('toStore', event.type) === 'bridgeActions';
}
