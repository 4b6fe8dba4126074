import { provideHttpClient, withInterceptors } from '@angular/common/http';
import { type ApplicationConfig, provideZonelessChangeDetection } from '@angular/core';
import { provideRouter, type Routes, withRouterConfig } from '@angular/router';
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
import { embeddedApi } from './api/embedded-api';
import * as authEffects from './auth/auth.effects';
import { authEvents } from './auth/auth.events';
import { authFeature } from './auth/auth.reducer';
import { CatalogPage } from './catalog/catalog-page';
import { CatalogStore } from './catalog/catalog.store';
import { metaReducers } from './meta-reducers';
import { failureLink } from './notifications/failure.link';
import * as notificationEffects from './notifications/notification.effects';

const routes: Routes = [
  { path: '', pathMatch: 'full', component: CatalogPage },
  { path: 'reviews', loadChildren: () => import('./reviews/reviews.routes') },
  { path: '**', redirectTo: '' },
];

export function createAppConfig(cartProviders: ApplicationConfig['providers']): ApplicationConfig {
  return {
    providers: [
      provideZonelessChangeDetection(),
      provideHttpClient(withInterceptors([embeddedApi])),
      provideRouter(routes, withRouterConfig({ defaultQueryParamsHandling: 'preserve' })),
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
      cartProviders,
    ],
  };
}
