import { Injectable, signal } from '@angular/core';
import { toObservable } from '@angular/core/rxjs-interop';

/** The switches of the embedded API, and its log. */
@Injectable({ providedIn: 'root' })
export class ApiControls {
  /** In milliseconds. `Infinity` holds every answer until the latency changes. */
  readonly latency = signal(300);
  readonly latency$ = toObservable(this.latency);
  readonly isFailing = signal(false);
  readonly requests = signal<readonly string[]>([]);
}
