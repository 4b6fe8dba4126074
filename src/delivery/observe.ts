import { DestroyRef, inject } from '@angular/core';
import type { Delivery, DeliveryObserver, ObserverGroup } from './delivery-models';

/** Returns the function that removes the observer. */
export function observe(delivery: Delivery, observer: DeliveryObserver): () => void {
  return (delivery.observers ??= createObserverGroup()).add(observer);
}

/** Observes until the current injection context is destroyed. */
export function observeUntilDestroyed(delivery: Delivery, observer: DeliveryObserver): void {
  inject(DestroyRef).onDestroy(observe(delivery, observer));
}

function createObserverGroup(): ObserverGroup {
  // Replaced rather than changed, because observers come and go while they are being called.
  let all: readonly DeliveryObserver[] = [];

  return {
    add(observer) {
      all = [...all, observer];
      return () => (all = all.filter((other) => other !== observer));
    },
    dispatching: (message) => all.forEach((one) => one.dispatching?.(message)),
    rejects: (...args) => all.some((one) => one.rejects?.(...args)),
    translated: (...args) => all.forEach((one) => one.translated?.(...args)),
    handingOver(turn) {
      all.forEach((one) => one.handingOver?.(turn));
      all.forEach((one) => one.applying?.(turn));
    },
    handedOver: (turn) => all.forEach((one) => one.handedOver?.(turn)),
    reducing: (turn) => all.forEach((one) => one.reducing?.(turn)),
    reduced: (turn, state) => all.reduce((next, one) => one.reduced?.(turn, next) ?? next, state),
    settled: (turn) => all.forEach((one) => one.settled?.(turn)),
  };
}
