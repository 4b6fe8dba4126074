import { Events } from '@ngrx/signals/events';
import type { Observable } from 'rxjs';

/**
 * NgRx's own `Events.on`, on another source. It marks what it emits, so that a store does not
 * dispatch that again.
 */
export function listenTo(source$: Observable<unknown>): Events['on'] {
  // All that it reads from `this` is its stream, under a key that differs between versions.
  return Events.prototype.on.bind(new Proxy({}, { get: () => source$ }));
}
