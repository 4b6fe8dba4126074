import 'zone.js';
import { NgZone, provideZoneChangeDetection } from '@angular/core';
import { createApplication } from '@angular/platform-browser';
import { Dispatcher } from '@ngrx/signals/events';
import { provideStore, Store } from '@ngrx/store';
import { provideStoreEventsBridge } from 'ngrx-store-events-bridge';
import { AuthActions, cartEvents, shopLinks } from '../../test-support/shop';
import { createWitness, typesOf } from '../../test-support/start-app';

it('passes every runtime check in a zone app, even with an event from outside the zone', async () => {
  const { providers, actions, events } = createWitness();
  const runtimeChecks = {
    strictActionImmutability: true,
    strictActionSerializability: true,
    strictActionTypeUniqueness: true,
    strictActionWithinNgZone: true,
    strictStateImmutability: true,
    strictStateSerializability: true,
  };
  const app = await createApplication({
    providers: [
      providers,
      provideZoneChangeDetection(),
      provideStore({}, { runtimeChecks }),
      provideStoreEventsBridge(shopLinks),
    ],
  });
  const zone = app.injector.get(NgZone);

  zone.runOutsideAngular(() => app.injector.get(Dispatcher).dispatch(cartEvents.emptied()));
  zone.run(() => app.injector.get(Store).dispatch(AuthActions.loggedOut()));
  app.destroy();

  expect(typesOf(actions)).toEqual(['[Cart] emptied', '[Auth] loggedOut']);
  expect(typesOf(events)).toEqual(typesOf(actions));
});
