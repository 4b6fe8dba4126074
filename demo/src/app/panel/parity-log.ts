import { inject, Injectable, signal } from '@angular/core';
import type { ParityMismatch } from 'ngrx-store-events-bridge';

@Injectable({ providedIn: 'root' })
export class ParityLog {
  readonly hasPlantedBug = signal(false);
  readonly mismatches = signal<readonly ParityMismatch[]>([]);
}

export function logMismatch(mismatch: ParityMismatch): void {
  inject(ParityLog).mismatches.update((earlier) => [...earlier, mismatch]);
}
