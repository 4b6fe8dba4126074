import type { ApplicationConfig } from '@angular/core';
import { provideEffects } from '@ngrx/effects';
import { provideRouterStore, routerReducer } from '@ngrx/router-store';
import { provideState, provideStore } from '@ngrx/store';
import { provideStoreDevtools } from '@ngrx/store-devtools';
import {
  provideStoreEventsBridge,
  withBridgeTrace,
  withDevtoolsEvents,
  withEagerStores,
} from 'ngrx-store-events-bridge';
import * as authEffects from './auth/auth.effects';
import { authEvents } from './auth/auth.events';
import { authFeature } from './auth/auth.reducer';
import { ClassicSession } from './auth/classic-session';
import { Session } from './auth/session';
import { Catalog } from './catalog/catalog';
import { CatalogStore } from './catalog/catalog.store';
import { metaReducers } from './meta-reducers';
import { failureLink } from './notifications/failure.link';
import * as notificationEffects from './notifications/notification.effects';
import { provideStoreView } from './panel/provide-store-view';
import { provideShop } from './provide-shop';

export function createAppConfig(cartProviders: ApplicationConfig['providers']): ApplicationConfig {
  return {
    providers: [
      provideShop(() => import('./reviews/reviews.routes')),
      provideStore(
        { router: routerReducer },
        {
          metaReducers,
          // strictActionWithinNgZone does not apply to a zoneless app.
          runtimeChecks: {
            strictActionImmutability: true,
            strictActionSerializability: true,
            strictActionTypeUniqueness: true,
            strictStateImmutability: true,
            strictStateSerializability: true,
          },
        },
      ),
      provideState(authFeature),
      provideEffects(authEffects, notificationEffects),
      provideRouterStore(),
      provideStoreDevtools({ maxAge: 100 }),
      provideStoreEventsBridge(
        [authEvents, failureLink],
        withEagerStores(CatalogStore),
        withBridgeTrace({ limit: 30 }),
        withDevtoolsEvents(),
      ),
      provideStoreView(),
      { provide: Session, useClass: ClassicSession },
      { provide: Catalog, useExisting: CatalogStore },
      cartProviders,
    ],
  };
}
