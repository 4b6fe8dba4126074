import { DestroyRef, inject, untracked } from '@angular/core';

/**
 * Routes a method of one of the app's own instances through `handler` until the app is destroyed,
 * and returns the native method.
 *
 * Wrapping the instance works whichever provider supplied it, so provider order does not matter.
 * It also encloses the queue that a dispatch drains, which a subscription cannot: that keeps the
 * event handlers on it out of the caller's `effect()` or `computed()`.
 */
export function intercept<Key extends string, Message, Config>(
  target: Record<NoInfer<Key>, (message: never) => void>,
  key: Key,
  handler: (message: Message, config?: Config) => void,
): (message: Message, config?: Config) => void {
  const native = target[key];

  target[key] = (message: Message, config?: Config) => untracked(() => handler(message, config));
  inject(DestroyRef).onDestroy(() => (target[key] = native));

  return (native as typeof handler).bind(target);
}
