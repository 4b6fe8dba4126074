import { bootstrapApplication } from '@angular/platform-browser';
import { App } from './app';
import { createAppConfig } from './app.config';
import { CART_STAGES, currentCartStage } from './cart/cart-stages';

CART_STAGES[currentCartStage() as keyof typeof CART_STAGES]()
  .then(({ cartProviders }) => bootstrapApplication(App, createAppConfig(cartProviders)))
  .catch(console.error);
