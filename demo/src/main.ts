import { bootstrapApplication } from '@angular/platform-browser';
import { App } from './app/app';
import { createAppConfig } from './app/app.config';
import { CART_STAGES, currentCartStage } from './app/cart/cart-stages';

CART_STAGES[currentCartStage()]()
  .then(({ cartProviders }) => bootstrapApplication(App, createAppConfig(cartProviders)))
  .catch(console.error);
