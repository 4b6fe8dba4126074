import { currentCartStage } from './app/cart/cart-stages';

// Each way to start is loaded by itself, so the last stage really runs without the Store.
(currentCartStage() === 'no-store' ? import('./app/no-store/start') : import('./app/start')).catch(
  console.error,
);
