import type { FactoryProvider } from '@angular/core';
import { Store } from '@ngrx/store';
import { findMarker, isCreatedEvent } from '../runtime/links/marked-types';
import { dispatchTo, type DispatchToStoreOptions } from './signals/stand-ins';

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
export function provideDispatchToStore(options: DispatchToStoreOptions = {}): FactoryProvider {
  return dispatchTo(Store, options, isReshaped);
}

/** An event of `bridgeEvents` is its action already. */
function isReshaped(event: { type: string }): boolean {
  return isCreatedEvent(event) || findMarker('toStore', event.type) === 'bridgeActions';
}
