import { inject, type Provider } from '@angular/core';
import { Store } from '@ngrx/store';
import { injectBridgeTrace, injectParityCheck } from 'ngrx-store-events-bridge';
import { currentCartStage } from '../cart/cart-stages';
import { STORE_VIEW, type StoreView } from './store-view';

function createStoreView(): StoreView {
  return {
    cart: inject<Store<{ cart?: object }>>(Store).selectSignal(({ cart }) => cart),
    trace: injectBridgeTrace(),
    parity: currentCartStage() === 'shadow' ? injectParityCheck('cart') : undefined,
  };
}

export const provideStoreView = (): Provider => ({
  provide: STORE_VIEW,
  useFactory: createStoreView,
});
