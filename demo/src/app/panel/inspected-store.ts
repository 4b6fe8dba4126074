import { InjectionToken } from '@angular/core';
import type { StateSource } from '@ngrx/signals';

/** The cart's SignalStore, at the stages that have one. */
export const INSPECTED_STORE = new InjectionToken<StateSource<object>>('INSPECTED_STORE');
