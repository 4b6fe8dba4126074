import type { Signal } from '@angular/core';

/** What the pages need of the member, with or without a Store. */
export abstract class Session {
  abstract readonly user: Signal<string | null>;
  abstract readonly points: Signal<number>;
  abstract toggle(): void;
}
