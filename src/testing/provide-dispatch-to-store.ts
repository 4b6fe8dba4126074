import { type FactoryProvider, inject, Injector } from '@angular/core';
import { Dispatcher } from '@ngrx/signals/events';
import { Store } from '@ngrx/store';
import type { AnyEvent } from '../signals/any-event';
import { toAction } from '../signals/to-action';

/**
 * For a spec that was written against `Store.dispatch`, of code that now dispatches the events of
 * `bridgeActions`. Each event goes, as its action, to the `TestBed`'s `Store` and nowhere else. That
 * may be a `MockStore`, a fake or the real one. Use it in place of the bridge, not beside it.
 *
 * @example
 * ```ts
 * TestBed.configureTestingModule({ providers: [provideMockStore(), provideDispatchToStore()] });
 *
 * expect(store.dispatch).toHaveBeenCalledWith(CartActions.cleared());
 * ```
 */
export function provideDispatchToStore(): FactoryProvider {
  return {
    provide: Dispatcher,
    useFactory: (injector = inject(Injector)) => ({
      dispatch: (event: AnyEvent) => injector.get(Store).dispatch(toAction(event)),
    }),
  };
}
