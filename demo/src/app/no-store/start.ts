import { bootstrapApplication } from '@angular/platform-browser';
import {
  provideEagerStores,
  provideEventHandlers,
  provideEventQueue,
} from 'ngrx-store-events-bridge/signals';
import { App } from '../app';
import { Session } from '../auth/session';
import { Cart } from '../cart/cart';
import { Catalog } from '../catalog/catalog';
import { INSPECTED_STORE } from '../panel/inspected-store';
import { provideShop } from '../provide-shop';
import { AuthStore } from './auth.store';
import { CartStore, CatalogStore, NotificationHandlers } from './stores';

bootstrapApplication(App, {
  providers: [
    provideShop(() => import('./reviews.routes')),
    provideEventQueue(),
    provideEagerStores(AuthStore, CatalogStore, CartStore),
    provideEventHandlers(NotificationHandlers),
    { provide: Session, useExisting: AuthStore },
    { provide: Catalog, useExisting: CatalogStore },
    { provide: Cart, useExisting: CartStore },
    { provide: INSPECTED_STORE, useExisting: CartStore },
  ],
}).catch(console.error);
