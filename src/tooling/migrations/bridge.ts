import { imported } from '../edits';

export const BRIDGE = 'ngrx-store-events-bridge';

export const fromBridge = (name: string): string => imported(name, BRIDGE);

/** The entry point that needs no Store. */
export const SIGNALS_ENTRY = `${BRIDGE}/signals`;

export const fromSignals = (name: string): string => imported(name, SIGNALS_ENTRY);

export const TESTING_ENTRY = `${BRIDGE}/testing`;

/** The test helpers that need no Store. */
export const SIGNALS_TESTING_ENTRY = `${TESTING_ENTRY}/signals`;

export const fromTesting = (name: string): string => imported(name, TESTING_ENTRY);
