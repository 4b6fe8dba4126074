import { DestroyRef, inject } from '@angular/core';
import type { Delivery, DeliveryObserver } from './delivery-models';

/** Returns the function that removes the observer. */
export function observe(delivery: Delivery, observer: DeliveryObserver): () => void {
  delivery.observers = [...delivery.observers, observer];
  return () => {
    delivery.observers = delivery.observers.filter((other) => other !== observer);
  };
}

/** Observes until the current injection context is destroyed. */
export function observeUntilDestroyed(delivery: Delivery, observer: DeliveryObserver): void {
  inject(DestroyRef).onDestroy(observe(delivery, observer));
}
